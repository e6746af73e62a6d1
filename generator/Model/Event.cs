using CompiledParser.Generator.Syntax;

namespace CompiledParser.Generator.Model;

/// <summary>A member of the runtime's <c>EventFields</c>, with its width in this grammar.</summary>
internal readonly record struct Field(string Name, int Bits);

/// <summary>The fields that one key adds to the key before it.</summary>
/// <param name="Fields">The fields.</param>
/// <param name="IsPartial">Whether the next key completes the level, so that this one has no outcomes.</param>
internal sealed record Level(List<Field> Fields, bool IsPartial);

/// <summary>An event with its back-off levels, coarsest first.</summary>
internal sealed record Event(string Kind, Statement Source, List<Field> Outcome, List<Level> Levels)
{
    /// <summary>Collins's factor on the number of distinct outcomes (thesis, 7.6.1).</summary>
    public double Diversity { get; set; } = 5;

    public double Constant { get; set; }

    /// <summary>Collins's probability for what was never seen (Bikel 2004, 6.8.1).</summary>
    public double Floor { get; set; } = 1e-19;
}
