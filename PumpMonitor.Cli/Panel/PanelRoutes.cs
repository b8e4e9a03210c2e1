using System.Text.Json;
using System.Text.Json.Nodes;
using PumpMonitor.Firmware.Web.Http;
using PumpMonitor.Simulator;

namespace PumpMonitor.Cli.Panel;

/// <summary>The panel's files, its state and its controls, all inside one secret folder.</summary>
internal sealed class PanelRoutes(string folder, SimulatedPlant plant, Func<JsonObject> state) : IRoutes
{
    public void Answer(Request request, Response response, long nowMs)
    {
        string? name = request.Path.StartsWith(folder, StringComparison.Ordinal) ? request.Path[folder.Length..] : null;
        var document = request.Method switch
        {
            Method.Get => Read(name),
            Method.Post when Work(name, request.Parameter("to")) => Read("state"),
            _ => null,
        };
        if (document == null)
        {
            response.Say(Status.NotFound, "The panel has no such page or control. Open the address that the simulator printed.");
        }
        else
        {
            response.Send(document);
        }
    }

    public void AnswerWithBody(Request request, byte[] body, Response response) =>
        throw new InvalidOperationException("The panel never asks for a body.");

    private FixedDocument? Read(string? name) => name switch
    {
        "" => FixedDocument.Embedded("panel.html", "text/html"),
        "panel.css" => FixedDocument.Embedded(name, "text/css"),
        "panel.js" => FixedDocument.Embedded(name, "text/javascript"),
        "state" => new FixedDocument(Json.ContentType, JsonSerializer.SerializeToUtf8Bytes(state())),
        _ => null,
    };

    private bool Work(string? name, string? value)
    {
        if (name == "fault" && (value == "none" || Enum.GetNames<Fault>().Contains(value)))
        {
            plant.ClearFaults();
            if (Enum.TryParse(value, out Fault fault))
            {
                plant.Inject(fault);
            }

            return true;
        }

        var control = PanelControl.All.FirstOrDefault(control => control.Name == name);
        if (control != null && double.TryParse(value, out double share) && share >= 0 && share <= control.Most)
        {
            control.Write(plant, share);
            return true;
        }

        return false;
    }
}
