namespace CompiledParser;

/// <summary>The tokens of one sentence, and what the caller already knows about them.</summary>
public sealed class Sentence
{
    internal Sentence(string text, int offset, Token[] tokens)
    {
        Text = text;
        Offset = offset;
        TokenArray = tokens;
    }

    /// <summary>The input from the first token to the last.</summary>
    public string Text { get; }

    /// <summary>The tokens.</summary>
    public IReadOnlyList<Token> Tokens => TokenArray;

    /// <summary>Where <see cref="Text"/> starts in the input that the tokens' offsets refer to.</summary>
    internal int Offset { get; }

    internal Token[] TokenArray { get; }

    /// <summary>Token spans that must be constituents. None is empty and no two cross.</summary>
    internal (int Start, int End)[] Constituents { get; init; } = [];

    /// <summary>Makes a sentence of ready tokens. Its text is the tokens with a space between each two.</summary>
    public static Sentence FromTokens(IEnumerable<string> tokens)
    {
        var made = new List<Token>();
        var offset = 0;
        foreach (var token in tokens)
        {
            made.Add(new Token(token, offset, offset + token.Length));
            offset += token.Length + 1;
        }

        return new Sentence(string.Join(' ', made.Select(token => token.Text)), 0, [.. made]);
    }
}
