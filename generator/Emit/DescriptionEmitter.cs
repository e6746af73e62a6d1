using CompiledParser.Generator.Model;
using static CompiledParser.Generator.Emit.CodeWriter;

namespace CompiledParser.Generator.Emit;

/// <summary>Writes the labels' ids and the grammar's declarations, which the trainer and the tools read.</summary>
internal static class DescriptionEmitter
{
    public static void Write(CodeWriter code, GrammarModel grammar)
    {
        code.Block(
            "private enum Id", () => grammar.Labels.ForEach(label => code.Lines($"{label.Identifier} = {label.Id},")));
        code.Lines("", $"public static ModelFeatures Features => {Flags("ModelFeatures", grammar.Features)};", "");
        code.Block("public static GrammarDescription Describe() => new()", () => WriteMembers(code, grammar), ";");
    }

    private static void WriteMembers(CodeWriter code, GrammarModel grammar)
    {
        void List(string name, IEnumerable<string> items) =>
            code.Lines([$"{name} =", "[", .. items.Select(item => $"    {item.Replace("\n", "\n    ")},"), "],"]);

        code.Lines(
            $"Name = {Literal(grammar.Name)},",
            $"Root = {Literal((object?)grammar.Root ?? 0)},",
            $"HeadRulesDigest = {Literal(DigestOf(grammar))},",
            $"SubcatSlots = {Literal(grammar.SubcatSlots.Select(slot => slot.Text))},");
        code.Lines([.. grammar.Settings.Select(setting => $"{setting.Key} = {Literal(setting.Value)},")]);
        List("Labels", grammar.Labels.Select(Describe).Prepend("new(\"\", LabelTraits.None, 0)"));
        List("Classes", grammar.Classes.Select(set => Literal(new Construction(set.Name, set.Bit, set.FunctionTags))));
        List("HeadSteps", grammar.HeadRules.SelectMany(rule => rule.Steps.Select(step => Literal(new Construction(
            (object?)rule.Parent ?? 0, rule.Place?.FileName ?? "", rule.Place?.Line ?? 0, step.Text, step.TakesAny)))));
        List("Events", grammar.Events.Select(Describe));
    }

    private static string Describe(Label label) =>
        $"new({Literal(label.Text)}, {Flags("LabelTraits", label.Traits)}, {Literal(label.Original)})";

    private static string Describe(List<Field> fields) =>
        $"[{string.Join(", ", fields.Select(field => $"new(EventField.{field.Name}, {field.Bits})"))}]";

    private static string Describe(Event declared) => $$"""
        new()
        {
            Kind = EventKind.{{declared.Kind}},
            Outcome = {{Describe(declared.Outcome)}},
            Levels =
            [
                {{string.Join("\n        ", declared.Levels.Select(level => $"{Describe(level.Fields)},"))}}
            ],
            PartialLevels = {{declared.Levels.Select((level, i) => level.IsPartial ? 1 << i : 0).Sum()}},
            Diversity = {{Literal(declared.Diversity)}},
            Constant = {{Literal(declared.Constant)}},
            Floor = {{Literal(declared.Floor)}},
        }
        """;

    // Only what can change a head counts: not the order of rules or of a set's members, nor files and comments.
    private static ulong DigestOf(GrammarModel grammar)
    {
        static string Sorted(IEnumerable<string> texts) =>
            string.Join(" ", texts.OrderBy(text => text, StringComparer.Ordinal));

        static string Step(HeadStep step) => $"({(step.FromLeft ? 'l' : 'r')}{(step.IsNegated ? "!" : "")}"
            + $"{string.Concat(step.Ranks.Select(rank => $"({Sorted(rank.Select(label => label.Text))})"))})";

        var rules = grammar.HeadRules.Select(rule => $"({rule.Parent?.Text}{string.Concat(rule.Steps.Select(Step))})");
        return TextHash.Digest(Sorted(rules) + (grammar.Coordinates ? "coordination" : ""));
    }
}
