using BenchmarkDotNet.Attributes;
using CompiledParser.Reference;

namespace CompiledParser.Benchmarks;

/// <summary>Finds the head of every phrase of the test trees.</summary>
[MemoryDiagnoser]
public class HeadFinding
{
    private readonly ReferenceHeadFinder _interpreter = new(Collins2.Grammar.Description);
    private (string Parent, string[] Children)[] _named = [];
    private (int Parent, int[] Children)[] _numbered = [];

    [GlobalSetup]
    public void Read()
    {
        var phrases = Corpus.Current.Gold.SelectMany(tree => tree.Descendants()).Where(node => !node.IsLeaf).ToArray();
        _named =
            Array.ConvertAll(phrases, phrase => (phrase.Label, Array.ConvertAll(phrase.Nodes, node => node.Label)));
        _numbered =
            Array.ConvertAll(phrases, phrase => (phrase.LabelId, Array.ConvertAll(phrase.Nodes, node => node.LabelId)));
    }

    [Benchmark(Baseline = true)]
    public int Generated() =>
        _numbered.Sum(phrase => Collins2.Grammar.FindHead(phrase.Parent, phrase.Children, false).Child);

    [Benchmark]
    public int Interpreted() => _named.Sum(phrase => _interpreter.FindHead(phrase.Parent, phrase.Children, true));
}
