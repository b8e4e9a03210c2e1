using Mono.Cecil;

namespace PumpMonitor.DeviceBuild.Portability;

/// <summary>Types that device code may not declare or use.</summary>
internal static class TypeRules
{
    private const string Generic = "generic types and methods do not load. Write it for the one type, or declare a delegate.";

    public static IEnumerable<Violation> Check(TypeDefinition type)
    {
        if (type.HasGenericParameters || type.Methods.Any(method => method.HasGenericParameters))
        {
            yield return new Violation(type.FullName, Generic);
        }

        if (type.IsInterface && type.Methods.Any(method => method.HasBody))
        {
            yield return new Violation(type.FullName, "a default interface method ends the program. Move it to the classes.");
        }

        foreach (var (place, used) in TypesDeclaredIn(type).Distinct())
        {
            if (Objection(used) is { } problem)
            {
                yield return new Violation(place, problem);
            }
        }
    }

    public static string? Objection(TypeReference type) => type switch
    {
        GenericInstanceType => Generic,
        ArrayType { Rank: > 1 } => "multidimensional arrays do not load. Use an array of arrays.",
        TypeSpecification wrapper => Objection(wrapper.ElementType),
        { MetadataType: MetadataType.UInt32 or MetadataType.UInt64 } =>
            "a uint or ulong stays unsigned through a cast to int or long. Use int, long and ushort.",
        _ => null,
    };

    public static string? Objection(MethodReference method) =>
        IsCompilersOwn(method.DeclaringType) ? null
        : method.IsGenericInstance ? Generic
        : Objection(method.DeclaringType) ?? Objection(method.ReturnType);

    /// <summary>It holds array data, and the unsigned hash for a switch on strings, which is only compared.</summary>
    public static bool IsCompilersOwn(TypeReference type) => type.Name == "<PrivateImplementationDetails>";

    private static IEnumerable<(string Place, TypeReference Type)> TypesDeclaredIn(TypeDefinition type) =>
    [
        .. type.Interfaces.Select(implemented => (type.FullName, implemented.InterfaceType)),
        .. type.Fields.Select(field => (field.FullName, field.FieldType)),
        .. type.Methods.SelectMany(method => TypesDeclaredIn(method).Select(used => (method.FullName, used))),
    ];

    private static IEnumerable<TypeReference> TypesDeclaredIn(MethodDefinition method) =>
    [
        method.ReturnType,
        .. method.Parameters.Select(parameter => parameter.ParameterType),
        .. method.Body?.Variables.Where(local => method.DebugInformation.TryGetName(local, out _)).Select(local => local.VariableType) ?? [],
    ];
}
