using CompiledParser.CompilerServices;
using CompiledParser.Text;

namespace CompiledParser.Spinal;

/// <summary>A sentence's words and tags as the features see them: as hashes, with zeros beyond both ends.</summary>
internal sealed class WordRow
{
    /// <summary>How many words the features see past the one being parsed.</summary>
    public const int LookAhead = 2;

    private const int Margin = LookAhead + 1;

    private readonly (ulong Word, ulong Tag, int Verbs, int Marks, int Conjunctions)[] _words;

    public WordRow(Grammar grammar, Sentence sentence, string[] tags)
    {
        (Length, Tags) = (tags.Length, tags);
        _words = new (ulong, ulong, int, int, int)[Length + (2 * Margin)];
        var spellings = new WordBuffer();
        spellings.Load(sentence);
        for (var i = 0; i < Length; i++)
        {
            var (before, label) = (_words[Margin + i - 1], grammar.FindLabel(tags[i]));
            _words[Margin + i] = (
                WordHash.Folded(spellings[i]),
                WordHash.Of(tags[i]),
                before.Verbs + (grammar.Has(label, LabelTraits.Verb) ? 1 : 0),
                before.Marks + (grammar.Has(label, LabelTraits.Punctuation) ? 1 : 0),
                before.Conjunctions + (grammar.Has(label, LabelTraits.Conjunction) ? 1 : 0));
        }
    }

    public int Length { get; }

    public string[] Tags { get; }

    public ulong Word(int position) => _words[Margin + position].Word;

    public ulong Tag(int position) => _words[Margin + position].Tag;

    /// <summary>How many verbs, marks and conjunctions stand between two words, each counted up to two.</summary>
    public ulong Between(int left, int right)
    {
        var (from, to) = (_words[Margin + left], _words[Margin + right - 1]);
        return (ulong)(Math.Min(2, to.Verbs - from.Verbs)
            + (3 * Math.Min(2, to.Marks - from.Marks))
            + (9 * Math.Min(2, to.Conjunctions - from.Conjunctions)));
    }

    /// <summary>Each word as a fragment of its own, with no spine.</summary>
    public List<Treelet> Treelets() =>
        [.. Enumerable.Range(0, Length).Select(word => new Treelet(word, Shape.Bare, Tag(word)))];

    public AnalyzedWord[] Unjoined(int count) =>
        Array.ConvertAll(Tags[..count], tag => new AnalyzedWord(tag, Shape.Bare, -1, Link.None));
}
