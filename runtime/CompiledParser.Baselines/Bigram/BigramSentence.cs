using CompiledParser.CompilerServices;

namespace CompiledParser.Baselines;

/// <summary>A word of the reduced sentence: a base phrase, which its head stands for, or a word outside them.</summary>
internal readonly record struct Unit(int Start, int End, int Head);

/// <summary>A tagged sentence without its punctuation, of which only the places of commas are kept.</summary>
internal sealed class BigramSentence
{
    private readonly int[] _commasBefore;
    private readonly int[] _verbsBefore;

    public BigramSentence(Grammar grammar, Sentence sentence, int[] tags)
    {
        var words = HeadedNode.WordsOf(sentence);
        int Before(int token, LabelTraits traits) => tags.Take(token).Count(tag => grammar.Has(tag, traits));
        Tokens = [.. Enumerable.Range(0, tags.Length).Where(token => !grammar.Has(tags[token], LabelTraits.Unscored))];
        Words = Array.ConvertAll(Tokens, token => (words[token], HeadedNode.HashOf(grammar.NameOf(tags[token]))));
        _commasBefore = Array.ConvertAll(Tokens, token => Before(token, LabelTraits.Punctuation));
        _verbsBefore = Array.ConvertAll(Tokens, token => Before(token, LabelTraits.Verb));
    }

    /// <summary>Each word's position among the tokens.</summary>
    public int[] Tokens { get; }

    public (long Word, long Tag)[] Words { get; }

    public bool HasCommaBefore(int word) => _commasBefore[word] > _commasBefore[word - 1];

    /// <summary>
    /// The answers to the six questions of the distance measure (Collins 1999, 6.2.3), as one number.
    /// </summary>
    public int Distance(Unit modifier, Unit head)
    {
        var (left, right) = modifier.Start < head.Start ? (modifier, head) : (head, modifier);
        ReadOnlySpan<bool> answers =
        [
            left == modifier,
            left.End == right.Start,
            _verbsBefore[right.Start] > _verbsBefore[left.End],
            HasCommaBefore(left.End),
            HasCommaBefore(right.Start),
        ];
        var distance = Math.Min(3, _commasBefore[right.Start] - _commasBefore[left.End - 1]);
        foreach (var answer in answers)
        {
            distance = (2 * distance) + (answer ? 1 : 0);
        }

        return distance;
    }
}
