using CompiledParser.CompilerServices;
using CompiledParser.Events;

namespace CompiledParser.Reference;

/// <summary>
/// Counts events in dictionaries, by reading each event's declared fields, and smooths on every call. It shares no key
/// packing, table or smoothing code with the runtime, but rounds where the runtime does, so scores agree exactly.
/// </summary>
internal sealed class ReferenceModel(GrammarDescription grammar) : IEventSink
{
    private readonly Dictionary<EventKind, EventDescription> _events = grammar.Events.ToDictionary(kind => kind.Kind);
    private readonly Dictionary<string, Distribution> _contexts = [];
    private readonly Dictionary<(EventKind, EventFields), int> _cache = [];

    /// <summary>The parents, marks and gap directions seen over each head.</summary>
    public Dictionary<(int Label, int IsComplement, bool HasGap), HashSet<EventFields>> Projections { get; } = [];

    public Dictionary<(int Parent, int Head, int Side), HashSet<int>> Subcats { get; } = [];

    /// <summary>How often a score was asked for with so many of its levels known.</summary>
    public Dictionary<(EventKind Kind, int Levels), int> Answers { get; } = [];

    public void Add(EventKind kind, in EventFields fields, Tree node)
    {
        if (kind == EventKind.Head)
        {
            var head = (fields.Head, fields.HeadIsComplement, fields.Gap == (int)GapDirection.Head);
            GetOrAdd(Projections, head).Add(fields with { HeadTag = 0, HeadWord = 0 });
        }
        else if (kind == EventKind.Subcat)
        {
            GetOrAdd(Subcats, (fields.Parent, fields.Head, fields.Side)).Add(fields.Subcat);
        }

        var outcome = Text(_events[kind].Outcome, fields);
        foreach (var context in ContextsOf(kind, fields))
        {
            var seen = GetOrAdd(_contexts, context);
            seen.Total++;
            seen.Counts[outcome] = seen.Counts.GetValueOrDefault(outcome) + 1;
        }
    }

    /// <summary>Forgets the scores that were cached for a sentence.</summary>
    public void ClearCache() => _cache.Clear();

    public int Score(EventKind kind, EventFields fields) =>
        _cache.TryGetValue((kind, fields), out var known) ? known : _cache[(kind, fields)] = Smooth(kind, fields);

    private static TValue GetOrAdd<TKey, TValue>(Dictionary<TKey, TValue> map, TKey key)
        where TKey : notnull
        where TValue : new() => map.TryGetValue(key, out var value) ? value : map[key] = new TValue();

    private static string Text(IReadOnlyList<KeyField> key, EventFields fields) =>
        string.Join(',', key.Select(part => FieldValues.Get(fields, part.Field)));

    private int Smooth(EventKind kind, EventFields fields)
    {
        var description = _events[kind];
        var isWord = FieldValues.IsWordEvent(kind);
        var score = isWord ? Score(EventKind.Word, fields) : LogScore.FromProbability(description.Floor);
        var probability = isWord ? LogScore.ToProbability(score) : description.Floor;
        var outcome = Text(description.Outcome, fields);
        var known = ContextsOf(kind, fields).TakeWhile(_contexts.ContainsKey).ToList();
        Answers[(kind, known.Count)] = Answers.GetValueOrDefault((kind, known.Count)) + 1;
        foreach (var context in known)
        {
            var seen = _contexts[context];
            var weight = seen.Total / (seen.Total + description.Constant + (description.Diversity * seen.Counts.Count));
            var count = seen.Counts.GetValueOrDefault(outcome);
            probability = (weight * count / seen.Total) + ((1 - weight) * probability);
            score = count > 0
                ? LogScore.FromProbability(probability)
                : score + LogScore.FromProbability(weight < 1 ? 1 - weight : description.Floor);
        }

        return score;
    }

    private IEnumerable<string> ContextsOf(EventKind kind, EventFields fields)
    {
        var context = kind.ToString();
        foreach (var (index, level) in _events[kind].Levels.Index())
        {
            context += "/" + Text(level, fields);
            if (!_events[kind].IsPartial(index))
            {
                yield return context;
            }
        }
    }

    private sealed class Distribution
    {
        public int Total { get; set; }

        public Dictionary<string, int> Counts { get; } = [];
    }
}
