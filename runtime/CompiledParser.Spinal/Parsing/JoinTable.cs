using System.Numerics;
using System.Runtime.InteropServices;

namespace CompiledParser.Spinal;

/// <summary>A scored way to join two neighbouring treelets.</summary>
internal sealed record ScoredJoin(Treelet Main, Join Join, Link Link, float Score, bool IsRight)
{
    /// <summary>The joined treelet. It is made once, so that hypotheses share it and its scores.</summary>
    public Treelet Result => field ??= Main.With(Join.Site.Main.Position, Join.Dependent, Link);
}

/// <summary>Lists the ways to join two treelets in their context, best first, and remembers them.</summary>
internal sealed class JoinTable(DecisionScorer scorer, int most)
{
    private readonly Dictionary<(Treelet?, Treelet, Treelet, Treelet?), List<ScoredJoin>> _known = [];
    private readonly List<Site> _sites = [];

    /// <summary>In training, the right derivation. Every wrong join then gains <see cref="Margin"/>.</summary>
    public GoldDerivation? Gold { get; init; }

    public float Margin { get; init; }

    /// <summary>Has a join and its rivals scored again after an update. Other scores go a little stale.</summary>
    public void Forget(ScoredJoin join)
    {
        var (main, dependent) = (join.Main, join.Join.Dependent);
        var (left, right) = main.Position < dependent.Position ? (main, dependent) : (dependent, main);
        _known.Remove((join.Join.Before, left, right, join.Join.After));
    }

    /// <summary>The best joins of a fragment with the next. There is always one.</summary>
    public List<ScoredJoin> After(Treelet[] row, int at)
    {
        var (left, right) = (row[at], row[at + 1]);
        var (before, after) = (at > 0 ? row[at - 1] : null, at + 2 < row.Length ? row[at + 2] : null);
        ref var joins = ref CollectionsMarshal.GetValueRefOrAddDefault(_known, (before, left, right, after), out _);
        if (joins is null)
        {
            joins = [];
            _sites.Clear();
            Visibility.FromRight(new Site(left), _sites);
            var onLeft = _sites.Count;
            Visibility.FromLeft(right, _sites);
            for (var i = 0; i < _sites.Count; i++)
            {
                var (main, dependent) = i < onLeft ? (left, right) : (right, left);
                Add(joins, main, new Join(_sites[i], dependent, before, after, right.Last + 1));
            }
        }

        return joins;
    }

    private void Add(List<ScoredJoin> joins, Treelet main, in Join join)
    {
        var (scores, gold) = (scorer.ScoreLinks(join) + scorer.ScoreNeighbours(join), Gold?.LinkOf(join));
        for (var links = Visibility.LinksOf(join.Site, join.Dependent); links != 0; links &= links - 1)
        {
            var link = (Link)BitOperations.TrailingZeroCount(links);
            var (score, place) = (scores[(int)link] + (link == gold ? 0 : Margin), joins.Count);
            while (place > 0 && joins[place - 1].Score < score)
            {
                place--;
            }

            if (place < most || link == gold)
            {
                joins.Insert(place, new ScoredJoin(main, join, link, score, link == gold));
                if (joins.Count > most && !joins[^1].IsRight)
                {
                    joins.RemoveAt(joins.Count - 1);
                }
            }
        }
    }
}
