namespace CompiledParser.Text;

/// <summary>Gives a period back to the word before it where the neighbours show that it ends nothing.</summary>
internal static class NumberPeriods
{
    // A longer number before a period is a year or an amount.
    private const int MaxItemDigits = 3;

    /// <summary>Joins the period of "No. 5" and of a list's "1.", given the tokens so far and the next one.</summary>
    public static void Join(List<Token> tokens, string next)
    {
        if (tokens is [.., var word, { Text: "." } period] && word.End == period.Start
            && ((tokens.Count == 2 && IsItemNumber(word.Text)) || Abbreviations.IsBeforeNumber(word.Text, next)))
        {
            tokens.RemoveAt(tokens.Count - 1);
            tokens[^1] = new Token(word.Text + period.Text, word.Start, period.End);
        }
    }

    /// <summary>Whether a token can number an item of a list.</summary>
    public static bool IsItemNumber(ReadOnlySpan<char> token) => token is [>= 'a' and <= 'h']
        || (token.Length <= MaxItemDigits && !token.ContainsAnyExceptInRange('0', '9'))
        || !token.ContainsAnyExcept("IVX") || !token.ContainsAnyExcept("ivx");
}
