using PumpMonitor.Firmware.Energy;
using PumpMonitor.Firmware.Estimation;
using PumpMonitor.Firmware.Numerics;
using PumpMonitor.Firmware.Sampling;
using PumpMonitor.Firmware.Settings;
using PumpMonitor.Firmware.Web.Http;

namespace PumpMonitor.Firmware.Web.Api
{
    /// <summary>
    /// <c>GET /status</c>: one flat object with the same names whatever the state. The operating point, the alarms and
    /// the relay share a piece, and so a moment.
    /// </summary>
    internal sealed class StatusDocument : IDocument
    {
        private readonly IInstrument _instrument;
        private readonly SettingsRoute _settings;

        public StatusDocument(IInstrument instrument, SettingsRoute settings)
        {
            _instrument = instrument;
            _settings = settings;
        }

        public string ContentType => Json.ContentType;

        public bool Write(Response response, Piece piece)
        {
            ConditionMonitor? monitor = _instrument.Monitor;
            switch (response.Pieces)
            {
                case 0:
                    piece.Put("{\"version\":\"" + Product.Version + "\"");
                    Json.Text(piece, "name", monitor?.Settings.Pump.Name);
                    WritePoint(monitor?.Point, piece);
                    return true;
                case 1:
                    WriteAdvice(monitor, piece);
                    WriteTotals(monitor?.Totals, piece);
                    WriteLink(_instrument.Link, piece);
                    return true;
                case 2:
                    WriteDevice(piece);
                    return true;
                default:
                    Json.Text(piece, "store_problem", _instrument.StoreProblem);
                    piece.Put("}\n");
                    return false;
            }
        }

        private static void WritePoint(OperatingPoint? point, Piece piece)
        {
            Json.Word(piece, "state", PointNames.Of(point?.State ?? PumpState.NoData));
            Json.Figure(piece, "speed_rpm", point?.SpeedRpm, 1f, 1);
            Json.Figure(piece, "torque_nm", point?.TorqueNm, 1f, 2);
            Json.Figure(piece, "shaft_power_kw", point?.ShaftPowerW, Factor.Kilo, 3);
            Json.Figure(piece, "electrical_power_kw", point?.ElectricalPowerW, Factor.Kilo, 3);
            Json.Figure(piece, "flow_m3_h", point?.FlowM3S, Factor.M3H, 2);
            Json.Figure(piece, "flow_low_m3_h", point?.FlowLowM3S, Factor.M3H, 2);
            Json.Figure(piece, "flow_high_m3_h", point?.FlowHighM3S, Factor.M3H, 2);
            Json.Figure(piece, "bep_share", point?.BepShare, 1f, 2);
            Json.Figure(piece, "head_m", point?.HeadM, 1f, 2);
            Json.Figure(piece, "efficiency", point?.Efficiency, 1f, 3);
            Json.Figure(piece, "specific_energy_kwh_m3", point?.SpecificEnergyJM3, Factor.KwhM3, 4);
            Json.Figure(piece, "relative_specific_energy", point?.RelativeSpecificEnergy, 1f, 2);
            Json.Figure(piece, "npsh_available_m", point?.NpshAvailableM, 1f, 1);
            Json.Figure(piece, "npsh_required_m", point?.NpshRequiredM, 1f, 1);
            Json.Word(piece, "method", PointNames.Of(point?.Method ?? FlowMethod.None));
            Json.Word(piece, "quality", PointNames.Of(point?.Quality ?? Quality.None));
            Json.Word(piece, "fit", PointNames.Of(point?.Fit ?? CurveFit.NotJudged));
        }

        private static void WriteAdvice(ConditionMonitor? monitor, Piece piece)
        {
            Json.Figure(piece, "advised_speed_rpm", monitor?.Advice.SpeedRpm, 1f, 0);
            Json.Figure(piece, "advised_saving", monitor?.Advice.Saving, 1f, 3);
            Json.Figure(piece, "leakage_share", monitor?.Point.LeakageShare, 1f, 3);
            Json.Figure(piece, "leakage_growth_per_month", monitor?.Wear.GrowthPerMonth, 1f, 4);
        }

        private static void WriteTotals(Totals? totals, Piece piece)
        {
            bool known = totals != null;
            Json.Scaled(piece, "energy_kwh", known, (totals?.EnergyMillijoules ?? 0) / 36000000, 2);
            Json.Scaled(piece, "volume_m3", known, (totals?.VolumeMillilitres ?? 0) / 100000, 1);
            Json.Scaled(piece, "running_h", known, (totals?.RunningMs ?? 0) / 36000, 2);
        }

        private static void WriteLink(LinkHealth? link, Piece piece)
        {
            Json.Scaled(piece, "link_rate_hz", link != null, link == null ? 0 : FloatMath.Round(link.RateHz * 10f), 1);
            Json.Text(piece, "link_problem", link?.Problem);
        }

        private void WriteDevice(Piece piece)
        {
            BoardFigures board = _instrument.Board;
            SettingsException? problem = _instrument.SettingsProblem;
            Json.Text(piece, "settings_problem", problem?.Message);
            Json.Scaled(piece, "settings_problem_line", problem != null && problem.Line > 0, problem?.Line ?? 0, 0);
            Json.Integer(piece, "settings_revision", _settings.Document.Revision);
            Json.Flag(piece, "password_set", _settings.Gate.HasPassword);
            Json.Integer(piece, "uptime_s", _instrument.NowMs / 1000);
            Json.Integer(piece, "boot_count", board.BootCount);
            Json.Scaled(piece, "cycle_ms", true, board.CycleMicroseconds / 100, 1);
            Json.Integer(piece, "missed_samples", board.MissedSamples);
            Json.Scaled(piece, "lowest_free_heap_bytes", board.LowestFreeHeapBytes >= 0, board.LowestFreeHeapBytes, 0);
        }
    }
}
