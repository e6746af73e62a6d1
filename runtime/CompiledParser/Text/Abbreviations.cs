namespace CompiledParser.Text;

/// <summary>The English words that own the period after them.</summary>
internal static class Abbreviations
{
    // Longer runs of letters between periods make a file or host name, not initials such as "Ph.D".
    private const int MaxInitialLength = 2;

    // These lead into a name or number, so they end no sentence.
    private static readonly WordList Leading = new(
        "mr mrs ms messrs mme mlle dr drs prof hon fr pres gov lt sgt capt cmdr adm maj supt mt vs cf viz approx "
        + "pp eq eqs vol vols tel e.g i.e p.s p.p.s");

    private static readonly WordList Trailing = new(
        "etc al inc corp ltd bros jr sr esq st ave blvd rd dept govt univ assn ibid ft ca chr ch pt resp "
        + "jan feb apr jun jul aug sep sept oct nov dec tues thurs fri calif fla ariz colo conn tenn");

    // In lower case these are ordinary words.
    private static readonly WordList Capitalized = new("fig figs rev sen rep gen col co mar ref refs");

    // These are ordinary words unless a number follows.
    private static readonly WordList Numbering = new("no nos fig figs art sec ref p");

    /// <summary>Whether a period after a word is part of it.</summary>
    public static bool TakesPeriod(ReadOnlySpan<char> word) =>
        (word.Length == 1 ? char.IsUpper(word[0]) || word[0] is 'v' or 'c' or 'p' : IsInitials(word))
        || Leading.Contains(word) || Trailing.Contains(word) || (char.IsUpper(word[0]) && Capitalized.Contains(word));

    /// <summary>Whether a word and the one after its period are such as "No. 5".</summary>
    public static bool IsBeforeNumber(ReadOnlySpan<char> word, ReadOnlySpan<char> next) =>
        char.IsAsciiDigit(next[0]) && Numbering.Contains(word);

    /// <summary>Whether a token that ends in a period is an abbreviation that can stand last in a sentence.</summary>
    public static bool MayEndSentence(ReadOnlySpan<char> token) => !Leading.Contains(token[..^1]);

    private static bool IsInitials(ReadOnlySpan<char> word)
    {
        var run = 0;
        foreach (var character in word)
        {
            run = character == '.' ? 0 : run + 1;
            if (run > MaxInitialLength || (run > 0 && !char.IsLetter(character)))
            {
                return false;
            }
        }

        return run == 1 && word.Length > 1;
    }
}
