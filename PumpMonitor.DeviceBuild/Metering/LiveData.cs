using System.Collections;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;

namespace PumpMonitor.DeviceBuild.Metering;

/// <summary>The heap that a graph of device objects would take on an ESP32, whose heap is made of 12-byte blocks.</summary>
internal sealed class LiveData
{
    private const int Block = 12;
    private const int Header = 2 * Block;
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Part, int> _bytes = Enum.GetValues<Part>().ToDictionary(part => part, _ => 0);
    private readonly IReadOnlyCollection<Assembly> _device;

    private LiveData(IReadOnlyCollection<Assembly> device) => _device = device;

    /// <summary>All that the root and the assemblies' static fields keep alive. Objects of other assemblies are left out.</summary>
    public static IReadOnlyDictionary<Part, int> BytesByPart(object root, params IReadOnlyCollection<Assembly> device)
    {
        var data = new LiveData(device);
        data.Visit(root, Part.Loop);
        foreach (var field in device.SelectMany(assembly => assembly.GetTypes())
            .SelectMany(type => type.GetFields(Declared | BindingFlags.Static)).Where(field => !field.IsLiteral))
        {
            var part = Parts.Of(field.DeclaringType!.Namespace ?? "") ?? Part.Loop;
            data._bytes[part] += Block;
            data.Visit(field.GetValue(null), part);
        }

        return data._bytes;
    }

    private static int Blocks(int bytes) => (bytes + Block - 1) / Block * Block;

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type == null ? [] : type.GetFields(Declared | BindingFlags.Instance).Concat(FieldsOf(type.BaseType));

    private static int BytesPerElement(Type type) =>
        type == typeof(bool) ? 1
        : type == typeof(char) ? 2
        : type.IsEnum ? BytesPerElement(type.GetEnumUnderlyingType())
        : type.IsPrimitive ? Marshal.SizeOf(type)
        : Block;

    private void Visit(object? item, Part owner)
    {
        if (item == null || item.GetType().IsPrimitive || item is Enum || !_seen.Add(item))
        {
            return;
        }

        bool ours = _device.Contains(item.GetType().Assembly) && item is not Array;
        var part = ours ? Parts.Of(item.GetType().Namespace ?? "") ?? owner : owner;
        var (bytes, children) = Measure(item, ours);
        _bytes[part] += bytes;
        foreach (object? child in children)
        {
            Visit(child, part);
        }
    }

    private static (int Bytes, IEnumerable Children) Measure(object item, bool ours) => item switch
    {
        // A literal stays in flash, behind one block.
        string text => (Block + (ReferenceEquals(string.IsInterned(text), text) ? 0 : Blocks(Encoding.UTF8.GetByteCount(text) + 1)), None),
        Array array =>
            (Header + Blocks(array.Length * BytesPerElement(array.GetType().GetElementType()!)), array is object[]? array : None),
        ArrayList list => ((2 * Header) + (Block * (2 + list.Capacity)), list),
        Delegate call => (Header + Block, new[] { call.Target }),
        _ when ours =>
            (Header + (Block * FieldsOf(item.GetType()).Count()), FieldsOf(item.GetType()).Select(field => field.GetValue(item))),
        _ => (0, None),
    };

    private static object[] None => [];
}
