using System.Reflection;
using System.Runtime.Loader;

namespace PumpMonitor.DeviceBuild.Metering;

/// <summary>A second copy of this program, in which the instrumented device build stands in for the desktop's.</summary>
internal sealed class MeteredRuntime : AssemblyLoadContext
{
    private readonly Profile _empty;

    public MeteredRuntime(IEnumerable<DeviceAssembly> assemblies, Instrumenter instrumenter)
    {
        foreach (var assembly in assemblies)
        {
            LoadFromStream(instrumenter.Rewrite(assembly));
        }

        _empty = new Profile(instrumenter.Methods);
    }

    /// <summary>Runs a static method in that copy. Its argument and result must be types of .NET or of this project.</summary>
    public TResult Run<TArgument, TResult>(Func<TArgument, TResult> method, TArgument argument)
    {
        var copy = LoadFromAssemblyPath(method.Method.Module.Assembly.Location).ManifestModule.ResolveMethod(method.Method.MetadataToken)!;
        Meter.Current = _empty.Fresh();
        return (TResult)copy.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [argument], null)!;
    }

    // The meter is shared between the two copies. Whatever else is ours may refer to the device code.
    protected override Assembly? Load(AssemblyName assemblyName) =>
        assemblyName.Name!.StartsWith("PumpMonitor", StringComparison.OrdinalIgnoreCase)
            && assemblyName.Name != typeof(Meter).Assembly.GetName().Name
            ? Assemblies.FirstOrDefault(loaded => loaded.GetName().Name == assemblyName.Name)
                ?? LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, assemblyName.Name + ".dll"))
            : null;
}
