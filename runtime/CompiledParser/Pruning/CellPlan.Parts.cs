using System.Runtime.CompilerServices;
using CompiledParser.Preparation;

namespace CompiledParser.Pruning;

/// <summary>
/// This part opens the cells that hold unfinished phrases on their way to a bracket that the guide allows.
/// </summary>
internal sealed partial class CellPlan
{
    // Past these, listing a phrase's rows of children costs more than letting any child be its head.
    private const int MostRows = 12;
    private const int MostChildren = 24;

    private readonly HeadFinder _heads = new(lattice.Grammar);
    private readonly int[] _starts = new int[MostChildren + 1];
    private readonly int[] _labels = new int[MostChildren];
    private int _rows;

    private void OpenParts(int start, int end, bool followsHeadRules)
    {
        var cell = At(start, end);
        var outside = cell.Closes.IsEmpty
            ? SpanMarginals.Never
            : _marginals.Outside(start, end) + _marginals.Odds(start, end);
        (_starts[0], _rows) = (start, 0);
        if (!cell.Closes.IsEmpty && followsHeadRules && TryRows(cell, children: 0, end, outside))
        {
            (cell.Closes, outside) = (default, SpanMarginals.Never);
        }

        if (!(cell.Closes | cell.SpreadsLeft | cell.SpreadsRight).IsEmpty)
        {
            Spread(cell, start, end, outside);
        }
    }

    // Lists each row of children that a tree near the guide's best can have, and says whether that was all of them.
    private bool TryRows(in Entry cell, int children, int end, float score)
    {
        var start = _starts[children];
        if (start == end)
        {
            OpenHeadPaths(cell, children);
            return ++_rows <= MostRows;
        }

        for (var split = start + 1; split <= (children == 0 ? end - 1 : end); split++)
        {
            var grown = score + AsChild(start, split);
            if (grown + (split == end ? 0 : _marginals.Inside(split, end)) >= _least)
            {
                if (children == MostChildren || At(start, split).Label == 0)
                {
                    return false;
                }

                (_starts[children + 1], _labels[children]) = (split, At(start, split).Label);
                if (!TryRows(cell, children + 1, end, grown))
                {
                    return false;
                }
            }
        }

        return true;
    }

    // The model learned from heads that the rules chose, so a phrase need only grow from the child that they choose.
    private void OpenHeadPaths(in Entry cell, int children)
    {
        var done = default(LabelSet);
        foreach (var allowed in _chains.Between(cell.FirstChain, cell.EndChain))
        {
            if (done.Contains(allowed.Lowest))
            {
                continue;
            }

            var (parent, head) =
                (LabelSet.Of(allowed.Lowest), _heads.Choose(allowed.Lowest, _labels.AsSpan(0, children)));
            done |= parent;
            for (var child = head + 1; child < children; child++)
            {
                ref var part = ref At(_starts[head], _starts[child]);
                (part.IsLive, part.GrowsRight) = (true, part.GrowsRight | parent);
            }

            for (var child = 1; child <= head; child++)
            {
                ref var part = ref At(_starts[child], _starts[children]);
                (part.IsLive, part.GrowsLeft) = (true, part.GrowsLeft | parent);
            }
        }
    }

    // An open item over this span is a shorter one with one more child, on the left or, before that, on the right.
    private void Spread(in Entry cell, int start, int end, float outside)
    {
        var leftLabels = cell.Closes | cell.SpreadsLeft;
        var rightLabels = leftLabels | cell.SpreadsRight;
        var leftOutside = Math.Max(outside, cell.SpreadsLeft.IsEmpty ? SpanMarginals.Never : cell.LeftOutside);
        var rightOutside = Math.Max(leftOutside, cell.SpreadsRight.IsEmpty ? SpanMarginals.Never : cell.RightOutside);
        for (var split = start + 1; split < end; split++)
        {
            if (leftOutside + AsChild(start, split) is var left && left + _marginals.Inside(split, end) >= _least)
            {
                ref var part = ref At(split, end);
                part.LeftOutside = part.SpreadsLeft.IsEmpty ? left : Math.Max(left, part.LeftOutside);
                (part.IsLive, part.GrowsLeft) = (true, part.GrowsLeft | leftLabels);
                part.SpreadsLeft |= leftLabels;
            }

            if (rightOutside + AsChild(split, end) is var right && right + _marginals.Inside(start, split) >= _least)
            {
                ref var part = ref At(start, split);
                part.RightOutside = part.SpreadsRight.IsEmpty ? right : Math.Max(right, part.RightOutside);
                (part.IsLive, part.GrowsRight) = (true, part.GrowsRight | rightLabels);
                part.SpreadsRight |= rightLabels;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float AsChild(int start, int end) =>
        end == start + 1 ? _marginals.Inside(start, end)
        : At(start, end).Closes.IsEmpty ? SpanMarginals.Never
        : _marginals.InsideBracket(start, end);
}
