using CompiledParser.Generator.Model;
using static CompiledParser.Generator.Emit.CodeWriter;

namespace CompiledParser.Generator.Emit;

/// <summary>Writes head finding: a method for each rule, in which each step is one pass over the children.</summary>
internal static class HeadRuleEmitter
{
    public static void Write(CodeWriter code, GrammarModel grammar)
    {
        code.Lines("");
        code.Block("public static HeadChoice FindHead(int parent, ReadOnlySpan<int> children, bool isBase)", () =>
        {
            code.Switch(
                "var choice = (Id)parent",
                grammar.HeadRules.Where(rule => rule.Parent is not null)
                    .Select(rule => $"Id.{rule.Parent!.Identifier} => {NameOf(rule)}(children)"),
                "DefaultHead(children)");
            code.Lines(
                grammar.Coordinates ? "return isBase ? choice : Coordinate(choice, children);" : "return choice;");
        });
        var number = 0;
        foreach (var rule in grammar.HeadRules)
        {
            code.Lines("");
            code.Comment(rule.Place?.ToString() ?? "The built-in default.");
            code.Block(
                $"private static HeadChoice {NameOf(rule)}(ReadOnlySpan<int> children)",
                () => rule.Steps.ForEach(step => WriteStep(code, step, number++)));
        }

        if (grammar.Coordinates)
        {
            WriteCoordination(code, grammar);
        }
    }

    private static string NameOf(HeadRule rule) =>
        rule.Parent is null ? "DefaultHead" : $"HeadOf{rule.Parent.Identifier.TrimStart('@')}";

    private static void WriteStep(CodeWriter code, HeadStep step, int number)
    {
        var scan = step.FromLeft
            ? "for (var i = 0; i < children.Length; i++)"
            : "for (var i = children.Length - 1; i >= 0; i--)";
        void Return(string child) => code.Lines($"return new({child}, Step: {number}, Coordinated: false);");

        code.Comment(step.Text);
        if (step.TakesAny)
        {
            Return(step.FromLeft ? "0" : "children.Length - 1");
            return;
        }

        if (step.Ranks.Count == 1)
        {
            var test = IsAmong("children[i]", step.Ranks[0]);
            code.Block(scan, () => code.Block(step.IsNegated ? $"if (!({test}))" : $"if ({test})", () => Return("i")));
        }
        else if (step.Ranks.Count > 1)
        {
            var best = $"best{number}";
            code.Lines($"var {best} = (Rank: {step.Ranks.Count}, Child: -1);");
            code.Block(scan, () =>
            {
                var arms = step.Ranks.Select((labels, rank) => $"{Pattern(labels)} => {rank}");
                code.Switch("var rank = (Id)children[i]", arms, $"{step.Ranks.Count}");
                code.Lines($"{best} = rank < {best}.Rank ? (rank, i) : {best};");
            });
            code.Lines("");
            code.Block($"if ({best}.Child >= 0)", () => Return($"{best}.Child"));
        }

        code.Lines("");
    }

    private static void WriteCoordination(CodeWriter code, GrammarModel grammar) => code.Lines($$"""

        // coordination: a head that follows a conjunction gives way to the conjunct before it.
        private static HeadChoice Coordinate(HeadChoice choice, ReadOnlySpan<int> children)
        {
            var conjunction = SkipPunctuation(children, choice.Child - 1);
            if (conjunction < 1 || !({{IsAmong("children[conjunction]", grammar.LabelsWith("Conjunction"))}}))
            {
                return choice;
            }

            var conjunct = SkipPunctuation(children, conjunction - 1);
            return conjunct < 0 ? choice : choice with { Child = conjunct, Coordinated = true };
        }

        private static int SkipPunctuation(ReadOnlySpan<int> children, int i)
        {
            while (i >= 0 && {{IsAmong("children[i]", grammar.LabelsWith("Punctuation"))}})
            {
                i--;
            }

            return i;
        }
        """);
}
