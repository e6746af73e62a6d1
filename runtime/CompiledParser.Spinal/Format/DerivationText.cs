using System.Text;
using CompiledParser.Trees;
using static System.Globalization.CultureInfo;

namespace CompiledParser.Spinal;

/// <summary>Writes the format of the LTAG-spinal treebank (Shen 2006, 5.4.1).</summary>
internal static class DerivationText
{
    public static StringBuilder Append(StringBuilder text, Derivation derivation)
    {
        text.Append(InvariantCulture, $"{derivation.Index}\nroot {derivation.Root?.Id ?? -1}\n");
        foreach (var tree in (derivation.Root?.Subtree() ?? []).OrderBy(tree => tree.Id))
        {
            text.Append(
                InvariantCulture, $"{(tree.Word is null ? '&' : '#')}{tree.Id}{(tree.Word is null ? "" : " ")}");
            Brackets.AppendEscaped(text, tree.Word);
            text.Append(InvariantCulture, $"\n spine: {tree.Spine}\n");
            var orders = new Dictionary<(int, int), int>();
            foreach (var child in tree.Children)
            {
                if (child.Operation == Operation.Conjoin)
                {
                    text.Append(InvariantCulture, $" crd #{child.Id}, on 0.{child.Slot}\n");
                    continue;
                }

                var order = orders.GetValueOrDefault((child.Node, child.Slot));
                orders[(child.Node, child.Slot)] = order + 1;
                text.Append(child.Operation == Operation.Adjoin ? " adj" : " att")
                    .Append(InvariantCulture, $" #{child.Id}, on {tree.Spine.AddressOf(child.Node)},")
                    .Append(InvariantCulture, $" slot {child.Slot}, order {order}\n");
            }
        }

        return text;
    }
}
