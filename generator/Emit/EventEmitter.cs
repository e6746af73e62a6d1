using CompiledParser.Generator.Model;
using static CompiledParser.Generator.Emit.CodeWriter;

namespace CompiledParser.Generator.Emit;

/// <summary>
/// Writes a key struct for each event and level, and each event's back-off chain as straight-line code.
/// </summary>
internal static class EventEmitter
{
    public static void Write(CodeWriter code, GrammarModel grammar)
    {
        var events = grammar.Events;
        WriteFieldsOf(code, events, "Modifier");
        WriteFieldsOf(code, events, "BaseModifier");
        code.Lines("");
        code.Switch(
            "public static ulong ContextKey(EventKind kind, int level, int coarser, in EventFields fields) => "
                + "(kind, level)",
            events.SelectMany(declared => declared.Levels.Select((_, level) =>
                $"(EventKind.{declared.Kind}, {level}) => new {declared.Kind}Context{level}(coarser, fields).Key")),
            "0");
        code.Lines("");
        code.Switch(
            "public static ulong OutcomeKey(EventKind kind, int context, in EventFields fields) => kind",
            events.Select(declared => $"EventKind.{declared.Kind} => new {declared.Kind}Outcome(context, fields).Key"),
            "0");
        code.Lines("", Inline);
        code.Switch(
            "public static int Score(EventKind kind, EventTables tables, in EventFields fields, int unseen) => kind",
            events.Select(declared => $"EventKind.{declared.Kind} => Score{declared.Kind}(tables, fields, unseen)"),
            "0");
        events.ForEach(declared => WriteChain(code, declared));
        foreach (var declared in events)
        {
            WriteKey(code, $"{declared.Kind}Outcome", declared.Outcome);
            for (var level = 0; level < declared.Levels.Count; level++)
            {
                WriteKey(code, $"{declared.Kind}Context{level}", declared.Levels[level].Fields);
            }
        }
    }

    private static void WriteFieldsOf(CodeWriter code, List<Event> events, string modifier)
    {
        var fields = events
            .Where(
                declared => new[] { modifier, $"{modifier}Word", "Conjunction", "Punctuation" }.Contains(declared.Kind))
            .SelectMany(declared => declared.Levels.SelectMany(level => level.Fields).Select(field => field.Name));
        code.Lines(
            "", $"public static EventField {modifier}Fields =>", $"    {Flags("EventField", fields.Distinct())};");
    }

    private static void WriteChain(CodeWriter code, Event declared)
    {
        code.Lines("");
        code.Comment(declared.Source.ToString());
        code.Block(
            $"private static int Score{declared.Kind}(EventTables tables, in EventFields fields, int score)", () =>
        {
            code.Lines(
                $"const EventKind Kind = EventKind.{declared.Kind};",
                "int context = 0, backOff, found = 0;",
                "var seen = true;");
            for (var level = 0; level < declared.Levels.Count; level++)
            {
                var key = $"new {declared.Kind}Context{level}(context, fields).Key";
                code.Block(
                    $"if (!tables.TryGetContext(Kind, {level}, {key}, out context, out backOff))",
                    () => code.Lines("return score;"));
                code.Lines("");
                if (!declared.Levels[level].IsPartial)
                {
                    key = $"new {declared.Kind}Outcome(context, fields).Key";
                    code.Lines(
                        $"seen = seen && tables.TryGetOutcome(Kind, {level}, {key}, out found);",
                        "score = seen ? found : score + backOff;");
                }
            }

            code.Lines("return score;");
        });
    }

    private static void WriteKey(CodeWriter code, string name, List<Field> fields)
    {
        var shifts = fields.Select((_, i) => fields.Take(i).Sum(field => field.Bits));
        code.Lines("", Inline.Replace("[", "[method: "));
        code.Block($"private readonly struct {name}(int context, in EventFields fields)", () => code.Lines(
            $"public readonly ulong Key = (ulong)(uint)context << {fields.Sum(field => field.Bits)}"
            + string.Concat(
                fields.Zip(shifts, (field, shift) => $"\n    | (ulong)(uint)fields.{field.Name} << {shift}"))
            + ";"));
    }
}
