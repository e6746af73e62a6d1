using CompiledParser.Generator.Diagnostics;

namespace CompiledParser.Generator.Syntax;

/// <summary>A word, a quoted text, or one of the marks <c>, | ></c>.</summary>
internal sealed record Token(string Text, bool IsQuoted, Place Place)
{
    public bool IsMark => !IsQuoted && Text is "," or "|" or ">";

    /// <summary>The token as a grammar file spells it.</summary>
    public string Spelling => IsQuoted ? $"\"{Text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"" : Text;

    /// <summary>Whether this is a keyword or mark. Quoted text never is.</summary>
    public bool Is(string keyword) => !IsQuoted && Text == keyword;
}

/// <summary>The tokens of a line that starts in the first column, and of the indented lines after it.</summary>
internal sealed class Statement(List<Token> tokens)
{
    public IReadOnlyList<Token> Tokens => tokens;

    public Token First => tokens[0];

    public Place Place => First.Place.Through(tokens[tokens.Count - 1].Place);

    public static string Spell(IEnumerable<Token> tokens) =>
        string.Concat(tokens.Select((token, i) => i == 0 || token.Is(",") ? token.Spelling : $" {token.Spelling}"));

    public override string ToString() => $"{Place}: {Spell(tokens)}";
}
