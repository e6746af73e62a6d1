using System.Runtime.InteropServices;
using CompiledParser.Events;

namespace CompiledParser.Baselines;

/// <summary>
/// The best score of every label and rule prefix over every span of a row of tags. Nothing is pruned.
/// </summary>
internal sealed class CkyChart
{
    /// <summary>
    /// A span has a layer of labels from words or longer rules, and then one for each unary rule on top.
    /// </summary>
    public const int Layers = 4;

    private const int Impossible = LogScore.Impossible;

    private readonly RuleTrie _rules;
    private readonly int[] _tags;
    private readonly Cell[,] _cells;
    private readonly int[] _scores;
    private readonly List<int> _reached = [];

    public CkyChart(RuleTrie rules, int[] tags, CancellationToken cancellation)
    {
        (_rules, _tags, _cells) = (rules, tags, new Cell[tags.Length, tags.Length + 1]);
        Array.Fill(_scores = new int[rules.States.Count], Impossible);
        for (var width = 1; width <= tags.Length; width++)
        {
            for (var start = 0; start + width <= tags.Length; start++)
            {
                cancellation.ThrowIfCancellationRequested();
                _cells[start, start + width] = Fill(start, start + width);
            }
        }
    }

    public Cell this[int start, int end] => _cells[start, end];

    private Cell Fill(int start, int end)
    {
        for (var split = start + 1; split < end; split++)
        {
            var best = _cells[split, end].Best;
            foreach (var (label, state, score) in _cells[start, split].Steps)
            {
                if (best[label] > Impossible)
                {
                    Reach(state, score + best[label]);
                }
            }
        }

        var layers = new int[Layers][];
        layers[0] = Complete(_reached.Select(state => (state, _scores[state])));
        layers[0][_tags[start]] = end == start + 1 ? 0 : layers[0][_tags[start]];
        var firsts = _rules.States[0].Next;
        for (var layer = 1; layer < Layers; layer++)
        {
            var below = layers[layer - 1];
            layers[layer] = Complete(firsts.Select(first => (first.State, below[first.Label])));
        }

        int[] tops = [.. Enumerable.Range(0, _rules.LabelCount).Select(label => layers.Max(layer => layer[label]))];
        firsts.ForEach(first => Reach(first.State, tops[first.Label]));
        var cell = new Cell(layers, tops, [.. _reached.Select(state => (state, _scores[state]))], StepsAt(end));
        _reached.ForEach(state => _scores[state] = Impossible);
        _reached.Clear();
        return cell;
    }

    private void Reach(int state, int score)
    {
        if (score > _scores[state])
        {
            if (_scores[state] == Impossible)
            {
                _reached.Add(state);
            }

            _scores[state] = score;
        }
    }

    private int[] Complete(IEnumerable<(int State, int Score)> prefixes)
    {
        var labels = new int[_rules.LabelCount];
        Array.Fill(labels, Impossible);
        foreach (var (state, score) in prefixes)
        {
            foreach (var rule in CollectionsMarshal.AsSpan(_rules.States[state].Rules))
            {
                labels[rule.Parent] = Math.Max(labels[rule.Parent], score + rule.Score);
            }
        }

        return labels;
    }

    private (int, int, int)[] StepsAt(int end)
    {
        var steps = new List<(int, int, int)>();
        foreach (var state in end == _tags.Length ? [] : _reached)
        {
            foreach (var (label, next) in CollectionsMarshal.AsSpan(_rules.States[state].Next))
            {
                if (((_rules.FirstTags[label] >> _tags[end]) & 1) != 0)
                {
                    steps.Add((label, next, _scores[state]));
                }
            }
        }

        return [.. steps];
    }

    /// <param name="Layers">Each label's score in each layer.</param>
    /// <param name="Best">Each label's score in its best layer.</param>
    /// <param name="Prefixes">The states of the trie that cover the span.</param>
    /// <param name="Steps">
    /// The labels that could extend those from the next tag on, with the states they lead to.
    /// </param>
    public sealed record Cell(
        int[][] Layers, int[] Best, (int State, int Score)[] Prefixes, (int Label, int Next, int Score)[] Steps);
}
