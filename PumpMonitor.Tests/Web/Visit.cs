using System.Collections.Concurrent;
using Microsoft.Playwright;
using PumpMonitor.Tests.Support;

namespace PumpMonitor.Tests.Web;

/// <summary>A page open in the system's Chromium, and the errors that its console has shown.</summary>
internal sealed class Visit : IAsyncDisposable
{
    private const int PatienceMs = 90000;

    private readonly IPlaywright _playwright;
    private readonly IBrowser _browser;

    private Visit(IPlaywright playwright, IBrowser browser, IPage page)
    {
        (_playwright, _browser, Page) = (playwright, browser, page);
        page.SetDefaultTimeout(PatienceMs);
        Assertions.SetDefaultExpectTimeout(PatienceMs);
        page.PageError += (_, error) => Errors.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                Errors.Enqueue(message.Text);
            }
        };
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Errors { get; } = new();

    public static async Task<Visit> To(Uri address, int width)
    {
        string chromium = Needs.Program("chromium", "chromium");
        var playwright = await Playwright.CreateAsync();
        var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        var visit = new Visit(
            playwright, browser, await browser.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = 900 } }));
        await visit.Page.GotoAsync(address.ToString());
        return visit;
    }

    public Task Sees(string selector, string text) => Assertions.Expect(Page.Locator(selector)).ToContainTextAsync(text);

    public Task Presses(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name }).ClickAsync();

    public ILocator Field(string name) => Page.Locator($"[name='{name}']");

    public async Task GivesPassword(string password)
    {
        await Page.FillAsync("#password", password);
        await Page.Keyboard.PressAsync("Enter");
    }

    public async ValueTask DisposeAsync()
    {
        await _browser.DisposeAsync();
        _playwright.Dispose();
    }
}
