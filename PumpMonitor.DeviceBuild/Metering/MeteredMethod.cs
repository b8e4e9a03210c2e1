namespace PumpMonitor.DeviceBuild.Metering;

/// <param name="Part">Null for a helper, whose instructions count towards the part that called it.</param>
internal sealed record MeteredMethod(string Name, Part? Part);
