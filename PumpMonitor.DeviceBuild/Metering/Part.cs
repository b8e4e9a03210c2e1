namespace PumpMonitor.DeviceBuild.Metering;

/// <summary>A share of the device's work and memory.</summary>
internal enum Part
{
    Drive,
    Estimation,
    Alarms,
    Web,
    Storage,
    Loop,
}
