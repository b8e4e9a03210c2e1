using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PumpMonitor.DeviceBuild.Portability;

/// <summary>
/// Code compiled against .NET may name only what CoreLibrary has, or what SharedMembers.txt lists from the board's other
/// packages. This rule reads the source, because IL keeps no trace of an enum's member or of a constant.
/// </summary>
internal static class SharedMembers
{
    private static readonly Compilation CoreLibrary = CSharpCompilation.Create(null, references: [DeviceCompiler.CoreLibrary]);

    public static IReadOnlySet<string> Listed { get; } = ReadList();

    public static IEnumerable<Violation> Check(Compilation compilation) =>
        from use in UsesBeyondCoreLibrary(compilation)
        where !Listed.Contains(use.Id)
        select new Violation(
            use.Place, $"{use.Id} is not known to be on nanoFramework. If its sources have it, add it to SharedMembers.txt.");

    /// <summary>Each use, named by its documentation id.</summary>
    public static IEnumerable<(string Place, string Id)> UsesBeyondCoreLibrary(Compilation compilation) =>
        compilation.References.Contains(DeviceCompiler.CoreLibrary) ? [] :
        from tree in compilation.SyntaxTrees
        let model = compilation.GetSemanticModel(tree)
        from node in tree.GetRoot().DescendantNodes()
        where node is SimpleNameSyntax or BaseObjectCreationExpressionSyntax or ElementAccessExpressionSyntax
            or BinaryExpressionSyntax or ConstructorInitializerSyntax
        let symbol = model.GetSymbolInfo(node).Symbol?.OriginalDefinition
        where IsFromLibrary(symbol)
        let id = symbol.GetDocumentationCommentId()
        where DocumentationCommentId.GetFirstSymbolForDeclarationId(id, CoreLibrary)?.DeclaredAccessibility
            is not (Accessibility.Public or Accessibility.Protected)
        select ($"{tree.FilePath}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}", id);

    private static bool IsFromLibrary(ISymbol? symbol) =>
        symbol is INamedTypeSymbol or IFieldSymbol or IPropertySymbol or IEventSymbol
            or IMethodSymbol { MethodKind: not MethodKind.BuiltinOperator }
        && !symbol.ContainingAssembly.Name.StartsWith("PumpMonitor", StringComparison.Ordinal);

    private static HashSet<string> ReadList()
    {
        using var reader = new StreamReader(typeof(SharedMembers).Assembly.GetManifestResourceStream("SharedMembers.txt")!);
        return [.. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line[0] != '#')];
    }
}
