using System.Collections;

namespace CompiledParser.Generator;

/// <summary>A list that is compared by its items, as the values of an incremental pipeline must be.</summary>
internal sealed class ValueList<T>(IEnumerable<T> items) : IEnumerable<T>, IEquatable<ValueList<T>>
{
    private readonly List<T> _items = [.. items];

    public bool Equals(ValueList<T>? other) => other is not null && _items.SequenceEqual(other._items);

    public override bool Equals(object? obj) => Equals(obj as ValueList<T>);

    public override int GetHashCode() => _items.Count;

    public IEnumerator<T> GetEnumerator() => _items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
