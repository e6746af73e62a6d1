using CompiledParser.Generator.Model;
using static CompiledParser.Generator.Emit.CodeWriter;

namespace CompiledParser.Generator.Emit;

/// <summary>Writes the code that marks and splits a phrase's children, and counts complements into subcats.</summary>
internal static class ComplementEmitter
{
    public static void Write(CodeWriter code, GrammarModel grammar)
    {
        code.Lines("");
        code.Block(
            "public static void MarkComplements(\n"
            + "    int parent, ReadOnlySpan<int> children, ReadOnlySpan<ulong> functionTags, int head, "
                + "Span<bool> marks)",
            () => grammar.Complements.ForEach(rule => WriteRule(code, grammar, rule)));
        code.Lines("");
        code.Switch(
            "public static int Split(int parent, int label, ulong functionTags) => (Id)label",
            grammar.Splits.Select(split => $"Id.{split.Variant.Original.Identifier} when "
                + (split.Parent is null
                    ? $"(functionTags & {Literal(split.FunctionTag)}) != 0"
                    : IsAmong("parent", [split.Parent]))
                + $" => {Literal(split.Variant)}"),
            "label");
        WriteSubcats(code, grammar);
    }

    private static void WriteRule(CodeWriter code, GrammarModel grammar, ComplementRule rule)
    {
        var phrases = grammar.LabelsWith(Label.Phrase).Except(grammar.LabelsWith(Label.Tag)).Except(rule.Except);
        string[] tests =
        [
            .. rule.With == 0 ? [] : new[] { $"(functionTags[i] & {Literal(rule.With)}) != 0" },
            .. rule.Unless == 0 ? [] : new[] { $"(functionTags[i] & {Literal(rule.Unless)}) == 0" },
        ];
        var mark = tests.Length == 0 ? "marks[i] = true;" : $"marks[i] |= {string.Join(" && ", tests)};";
        code.Comment(rule.Source.ToString());
        code.Block($"if ({IsAmong("parent", rule.Parents)})", () => code.Block(
            $"for (var i = {(rule.Children is null ? "head + 1" : "0")}; i < children.Length; i++)",
            () => code.Block(
                $"if ({IsAmong("children[i]", rule.Children ?? phrases)})",
                () => code.Lines(rule.Children is null ? [mark, "break;"] : [mark]))));
    }

    private static void WriteSubcats(CodeWriter code, GrammarModel grammar)
    {
        var gaps = grammar.Features.Contains("Gaps") ? 1 : 0;
        var slots = grammar.SubcatSlots.Select((slot, i) => (slot.Labels, One: $"1 << {gaps + (2 * i)}")).ToList();
        code.Lines($$"""

            {{Inline}}
            public static int AddToSubcat(int subcat, int label) =>
                SlotOf(label) is not 0 and var one ? ((~subcat & (3 * one)) == 0 ? -1 : subcat + one) : subcat;

            {{Inline}}
            public static int RemoveFromSubcat(int subcat, int label) =>
                SlotOf(label) is not 0 and var one ? ((subcat & (3 * one)) == 0 ? -1 : subcat - one) : subcat;

            // The lowest bit of the two that count a label in a subcat.
            {{Inline}}
            """);
        code.Switch(
            "private static int SlotOf(int label) => (Id)label",
            slots.Where(slot => slot.Labels.Count > 0).Select(slot => $"{Pattern(slot.Labels)} => {slot.One}"),
            slots.Find(slot => slot.Labels.Count == 0).One ?? "0");
    }
}
