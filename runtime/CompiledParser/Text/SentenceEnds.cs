namespace CompiledParser.Text;

/// <summary>Decides from marks and words where a sentence ends.</summary>
internal static class SentenceEnds
{
    // Few sentences end in more quotes and brackets than this, and a bound keeps a long run of them linear.
    private const int MaxClosers = 4;

    // With a capital, these start a sentence far more often than they go on with a name.
    private static readonly WordList Starters = new(
        "a after all also although an and as at because before but by do for from he her here his how however i if "
        + "in it its many most my no not now of on once one our she since so some that the their then there these "
        + "they this those thus to we what when where which while who why with yet you your");

    private enum Ending
    {
        None,
        Abbreviation,
        Ellipsis,
        Exclamation,
        Period,
    }

    /// <summary>Whether the tokens end a sentence whatever the next line holds.</summary>
    public static bool IsCertain(List<Token> sentence) =>
        sentence.Count > 0 && EndingAt(sentence, sentence.Count - 1) is Ending.Period or Ending.Exclamation
        && !(sentence is [.., var word, _] && Abbreviations.IsBeforeNumber(word.Text, "0"));

    /// <summary>Whether the sentence, which is not empty, ends before a token of the next chunk.</summary>
    public static bool IsBefore(List<Token> sentence, List<Token> chunk, int index)
    {
        var last = sentence.Count - 1;
        while (last > 0 && sentence.Count - last <= MaxClosers && IsTrailer(sentence[last].Text))
        {
            last--;
        }

        var ending = EndingAt(sentence, last);
        var next = chunk[index].Text;
        if (ending == Ending.None || next[0] is ',' or ';' or ':' || Characters.IsTerminator(next[0]))
        {
            return false;
        }

        var isEnclosed = last < sentence.Count - 1;
        if (index > 0)
        {
            return !char.IsAscii(sentence[last].Text[0]) && ending != Ending.Ellipsis
                ? !IsTrailer(next)
                : ending >= Ending.Exclamation && !isEnclosed && char.IsUpper(next[0])
                    && char.IsLower(next.AsSpan().At(1));
        }

        if (IsTrailer(next) && (!IsStraightQuote(next) || (chunk.Count == 1 && !isEnclosed)))
        {
            return false;
        }

        var word = chunk.Count > 1 && !char.IsLetterOrDigit(next[0]) ? chunk[1].Text : next;
        var isAside = sentence[^1].Text is ")" or "]" && sentence[0].Text is not ("(" or "[");
        return ending switch
        {
            Ending.Abbreviation => char.IsUpper(word[0]) && Starters.Contains(word),
            Ending.Ellipsis => char.IsUpper(word[0]) && word != "I",
            _ when isAside && ending == Ending.Exclamation => char.IsUpper(word[0]) && Starters.Contains(word),
            Ending.Period when !isEnclosed => true,
            _ => !char.IsLower(word[0]),
        };
    }

    private static Ending EndingAt(List<Token> sentence, int index) => sentence[index].Text switch
    {
        "." when index == 0 || sentence[index - 1].Text == "." => Ending.Ellipsis,
        "." or "。" => Ending.Period,
        ['?' or '!' or '？' or '！', ..] => Ending.Exclamation,
        ['…', ..] or ['.', '.', ..] => Ending.Ellipsis,
        [.., '.'] token when index > 0 && Abbreviations.MayEndSentence(token) => Ending.Abbreviation,
        _ => Ending.None,
    };

    private static bool IsStraightQuote(string token) => token is "\"" or "'";

    // What stays with the sentence although it follows the last mark: closing quotes and brackets, and emoji.
    private static bool IsTrailer(string token) => token switch
    {
        "\"" or "'" or "''" or "”" or "’" or "»" or ")" or "]" or "}" or "」" or "』" or "）" => true,
        [':' or ';' or '=' or '<' or '^', _, ..] => WebTokens.IsEmoticon(token),
        [(>= '\uD83C' and <= '\uD83E') or (>= '\u2600' and <= '\u2767'), ..] => true,
        _ => false,
    };
}
