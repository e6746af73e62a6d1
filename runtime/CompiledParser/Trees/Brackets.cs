using System.Text;

namespace CompiledParser.Trees;

/// <summary>Prints a tree on one line, so that it reads back with the same nodes.</summary>
internal static class Brackets
{
    public static void Append(StringBuilder text, Tree node)
    {
        AppendEscaped(text.Append('('), node.Label);
        if (node.Word is { } word)
        {
            AppendEscaped(text.Append(' '), word);
        }

        foreach (var child in node.Nodes)
        {
            Append(text.Append(' '), child);
        }

        text.Append(')');
    }

    /// <summary>Spells brackets as the Penn Treebank does, and joins a token's parts by no-break spaces.</summary>
    public static void AppendEscaped(StringBuilder text, ReadOnlySpan<char> token)
    {
        while (token.IndexOfAny(BracketScanner.WordEnds) is >= 0 and var found)
        {
            text.Append(token[..found]).Append(token[found] switch
            {
                '(' => "-LRB-",
                ')' => "-RRB-",
                _ => "\u00A0",
            });
            token = token[(found + 1)..];
        }

        text.Append(token);
    }
}
