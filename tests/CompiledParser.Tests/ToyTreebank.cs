namespace CompiledParser.Tests;

/// <summary>
/// Generates a small English-like treebank from a seed. It has function tags, empty subjects, relative clauses with
/// traces, coordination, punctuation, ambiguous words and ambiguous attachments.
/// </summary>
internal sealed class ToyTreebank(int seed)
{
    private readonly Random _random = new(seed);
    private int _index;

    /// <summary>The trees that the tests' models are trained on, one a line.</summary>
    public static string TrainingText { get; } = string.Join('\n', new ToyTreebank(1).Lines(400)) + "\n";

    public static IReadOnlyList<Tree> Training { get; } = [.. Treebank.Read(new StringReader(TrainingText))];

    /// <summary>Distinct unseen trees with at most so many tokens, without their empty elements.</summary>
    public static List<Tree> Unseen(int count, int maxTokens) =>
    [
        .. new ToyTreebank(2).Lines(int.MaxValue)
            .Distinct()
            .Select(line => English.Grammar.Analyze(Tree.Parse(line)))
            .Where(tree => tree.Leaves().Count() <= maxTokens)
            .Take(count),
    ];

    public static Sentence SentenceOf(Tree tree) => Sentence.FromTokens(tree.Leaves().Select(leaf => leaf.Word!));

    private IEnumerable<string> Lines(int count) => Enumerable.Range(0, count).Select(_ => $"( {Root()} )");

    private string Root() => _random.Next(12) switch
    {
        0 => $"(S {Clause(1, "")} (, ,) (CC and) {Clause(1, "")} (. .))",
        1 => $"(S (PP-LOC {Word("IN", "in near")} {Noun(0, "")}) (, ,) {Noun(1, "-SBJ")} {Verb(1)} (. .))",
        2 => $"(S (`` ``) {Noun(1, "-SBJ")} {Verb(1)} (. .) ('' ''))",
        3 => Noun(1, ""),
        _ => $"(S {Noun(2, "-SBJ")} {Verb(2)} (. .))",
    };

    private string Clause(int depth, string function) => $"(S{function} {Noun(depth, "-SBJ")} {Verb(depth)})";

    private string Noun(int depth, string function) => _random.Next(depth > 0 ? 13 : 7) switch
    {
        0 or 1 => $"(NP{function} {Word("NNP", "Ada Bo Cyrus")})",
        2 => $"(NP{function} (DT the) {Word("JJ", "old red")} {Word("NN", "dog store saw")})",
        3 => $"(NP{function} {Word("NNS", "dogs stores walks")})",
        4 or 5 => $"(NP{function} {Word("DT", "the a that")} {Word("NN", "dog store saw telescope")})",
        6 => $"(NP{function} (NP {Word("NNP", "Ada Bo")} (POS 's)) (NN thing{_random.Next(60)}))",
        7 or 8 => $"(NP{function} {Noun(0, "")} {Preposition(depth - 1)})",
        9 => $"(NP{function} {Noun(0, "")} (CC and) {Noun(0, "")})",
        10 => $"(NP{function} {Noun(0, "")} (, ,) {Noun(0, "")} (, ,) (CC and) {Noun(0, "")})",
        _ => $"(NP{function} {Noun(0, "")} {Relative(++_index, depth - 1)})",
    };

    private string Relative(int index, int depth) => $"(SBAR (WHNP-{index} (WDT that)) " + (_random.Next(2) == 0
        ? $"(S (NP-SBJ (-NONE- *T*-{index})) {Verb(depth)}))"
        : $"(S {Noun(0, "-SBJ")} (VP {Word("VBD", "saw bought")} (NP (-NONE- *T*-{index})))))");

    private string Preposition(int depth) => $"(PP {Word("IN", "in near with")} {Noun(depth, "")})";

    private string Verb(int depth) => _random.Next(depth > 0 ? 9 : 5) switch
    {
        0 => $"(VP {Word("VBD", "closed slept")})",
        1 => $"(VP {Word("VBZ", "walks stores")})",
        2 => $"(VP {Word("VBD", "closed slept")} (NP-TMP (JJ last) (NN week)))",
        3 or 4 => $"(VP {Word("VBD", "saw bought")} {Noun(depth, "")})",
        5 => $"(VP {Word("VBD", "saw bought")} {Noun(0, "")} {Preposition(depth - 1)})",
        6 => $"(VP (VBD wanted) (S (NP-SBJ (-NONE- *)) (VP (TO to) (VP {Word("VB", "buy see")} {Noun(0, "")}))))",
        7 => $"(VP (VBD said) (SBAR (IN that) {Clause(depth - 1, "")}))",
        _ => $"(VP {Verb(0)} (CC and) {Verb(0)})",
    };

    private string Word(string tag, string words)
    {
        var choices = words.Split(' ');
        return $"({tag} {choices[_random.Next(choices.Length)]})";
    }
}
