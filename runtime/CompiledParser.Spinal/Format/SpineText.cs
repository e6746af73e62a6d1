using System.Text;

namespace CompiledParser.Spinal;

/// <summary>Spines as the treebank format spells them: <c>^</c> marks the anchor and <c>*</c> the foot.</summary>
internal static class SpineText
{
    // Shen's longest spine has 9 nodes before normalization. The limit keeps derived trees from growing too deep.
    private const int MaxNodes = 16;

    public static string Of(Spine spine)
    {
        if (spine.Kind == SpineKind.Coordination)
        {
            return $"c_( {spine.Nodes[0]} {string.Join(' ', spine.Conjuncts)} )";
        }

        var text = new StringBuilder($"{spine.Tag}^");
        for (var node = spine.Nodes.Count - 1; node >= 0; node--)
        {
            if (spine.Foot is { } foot && foot.Node == node)
            {
                text.Insert(foot.IsLeft ? 0 : text.Length, foot.IsLeft ? $"{foot.Label}* " : $" {foot.Label}*");
            }

            text.Insert(0, $"( {spine.Nodes[node]} ").Append(" )");
        }

        return $"{(spine.Kind == SpineKind.Initial ? 'a' : 'b')}_{text}";
    }

    /// <summary>Reads a spine, or gives null if the text is none.</summary>
    public static Spine? Parse(string text)
    {
        if (text is not [var kind, '_', .. var rest])
        {
            return null;
        }

        var parts = rest.Replace("(", " ( ").Replace(")", " ) ")
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (kind == 'c')
        {
            return parts is ["(", var root, _, _, .., ")"] && parts[1..^1].All(IsLabel)
                ? new Spine(SpineKind.Coordination, [root], tag: null) { Conjuncts = parts[2..^1] }
                : null;
        }

        var (nodes, feet) = (new List<string>(), new List<Foot>());
        while (parts is ["(", var label, _, .., ")"] && IsLabel(label) && nodes.Count < MaxNodes)
        {
            parts = parts[2..^1];
            if (parts.Length > 1 && (IsFoot(parts[0]) || IsFoot(parts[^1])))
            {
                var isLeft = IsFoot(parts[0]);
                feet.Add(new Foot(parts[isLeft ? 0 : ^1][..^1], nodes.Count, isLeft));
                parts = isLeft ? parts[1..] : parts[..^1];
            }

            nodes.Add(label);
        }

        return (kind, parts, feet) switch
        {
            ('a', [[_, .., '^'] anchor], []) => new Spine(SpineKind.Initial, [.. nodes], anchor[..^1]),
            ('b', [[_, .., '^'] anchor], [var foot]) =>
                new(SpineKind.Auxiliary, [.. nodes], anchor[..^1]) { Foot = foot },
            _ => null,
        };
    }

    private static bool IsLabel(string part) => part is not ("(" or ")");

    private static bool IsFoot(string part) => part is [_, .., '*'];
}
