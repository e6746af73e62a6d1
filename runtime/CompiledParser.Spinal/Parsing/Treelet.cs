using CompiledParser.Text;

namespace CompiledParser.Spinal;

/// <summary>A word's dependents on one side, outermost first.</summary>
/// <param name="Tree">The outermost dependent.</param>
/// <param name="Link">How it joins.</param>
/// <param name="Inner">The others.</param>
/// <param name="Signature">A hash of the tags of them all.</param>
internal sealed record Dependents(Treelet Tree, Link Link, Dependents? Inner, ulong Signature);

/// <summary>A partial derivation. It never changes, so hypotheses share their parts.</summary>
internal sealed class Treelet(int position, Shape shape, ulong tag)
{
    public int Position { get; } = position;

    public Shape Shape => shape;

    /// <summary>The hash of the root word's tag.</summary>
    public ulong Tag => tag;

    /// <summary>The position of the first word.</summary>
    public int First { get; private set; } = position;

    /// <summary>The position of the last word. A wrapping adjunct's lies beyond its host.</summary>
    public int Last { get; private set; } = position;

    public Dependents? Left { get; private set; }

    public Dependents? Right { get; private set; }

    /// <summary>A bit for each link by which a dependent joins the root word.</summary>
    public int Links { get; private set; }

    public bool Has(Link link) => (Links & (1 << (int)link)) != 0;

    /// <summary>A copy in which a visible word has one more dependent.</summary>
    public Treelet With(int head, Treelet dependent, Link link)
    {
        var copy = (Treelet)MemberwiseClone();
        (copy.First, copy.Last) = (Math.Min(First, dependent.First), Math.Max(Last, dependent.Last));
        if (head == Position)
        {
            var side = dependent.Position < Position ? Left : Right;
            side = new Dependents(dependent, link, side, WordHash.Combine(side?.Signature ?? 0, dependent.Tag));
            (copy.Left, copy.Right) = dependent.Position < Position ? (side, Right) : (Left, side);
            copy.Links |= 1 << (int)link;
        }
        else if (Right is not null && head >= Right.Tree.First && head <= Right.Tree.Last)
        {
            copy.Right = Right with { Tree = Right.Tree.With(head, dependent, link) };
        }
        else
        {
            copy.Left = Replace(Left!, head, dependent, link);
        }

        return copy;
    }

    /// <summary>Writes the shape of each word, and the head and link of each but the root.</summary>
    public void CopyTo(AnalyzedWord[] words)
    {
        words[Position].Shape = shape;
        foreach (var outermost in (ReadOnlySpan<Dependents?>)[Left, Right])
        {
            for (var side = outermost; side is not null; side = side.Inner)
            {
                (words[side.Tree.Position].Head, words[side.Tree.Position].Link) = (Position, side.Link);
                side.Tree.CopyTo(words);
            }
        }
    }

    private static Dependents Replace(Dependents side, int head, Treelet dependent, Link link) => head <= side.Tree.Last
        ? side with { Tree = side.Tree.With(head, dependent, link) }
        : side with { Inner = Replace(side.Inner!, head, dependent, link) };
}
