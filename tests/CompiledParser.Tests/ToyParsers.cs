using System.Collections.Concurrent;
using CompiledParser.Grammars;

namespace CompiledParser.Tests;

/// <summary>Parsers trained on the toy treebank, once for each grammar.</summary>
internal static class ToyParsers
{
    private static readonly ConcurrentDictionary<string, Lazy<Parser>> Trained = [];

    /// <summary>Options that search the whole chart.</summary>
    public static ParserOptions Unpruned { get; } = new() { Preset = Preset.Plain, Beam = double.PositiveInfinity };

    /// <summary>The parser for <c>Small</c>, which has a guide.</summary>
    public static Parser Guided => For(nameof(Small));

    public static Parser For(string grammar) => Trained.GetOrAdd(
        grammar, name => new Lazy<Parser>(() => Trainer.Train(GrammarNamed(name), ToyTreebank.Training).Parser)).Value;

    public static Grammar GrammarNamed(string name) => ((Type[])[typeof(English), typeof(Small)])
        .SelectMany(type => GrammarAssembly.Of(type.Assembly).Grammars)
        .Single(grammar => grammar.Name == name);

    public static byte[] BytesOf(Parser parser)
    {
        using var bytes = new MemoryStream();
        parser.Save(bytes);
        return bytes.ToArray();
    }
}

/// <summary>The grammars that between them use every part of the decoder.</summary>
internal sealed class EveryModel : TheoryData<string>
{
    public EveryModel() =>
        AddRange(nameof(Collins1), nameof(Collins2), nameof(Collins3), nameof(Linked), nameof(Small));
}
