using CompiledParser;
using MyGrammar;

// The class Starter and the enum StarterLabel are generated from starter.grammar.
var parser = Starter.Load();
var result = parser.Parse(args.Length > 0 ? string.Join(' ', args) : "The cook washed a pan in the kitchen.");

Console.WriteLine(result.Tree);
foreach (var phrase in result.Tree.Descendants().Where(node => !node.IsLeaf))
{
    Console.WriteLine($"{phrase.Label,-4} {phrase.Text}: {phrase.HeadWord}");
}
