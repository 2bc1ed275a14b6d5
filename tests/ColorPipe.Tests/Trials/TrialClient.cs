using System.Net;
using System.Net.Http.Json;
using System.Text.Json;

namespace ColorPipe.Tests;

/// <summary>Makes the calls that a viewer's or the operator's page makes.</summary>
internal sealed class TrialClient(Uri page, string path, string key) : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new(page, path),
        DefaultRequestHeaders = { Authorization = new("Bearer", key) },
    };

    public static TrialClient Operator(Uri page) => new(page, "/desk", page.Fragment[1..]);

    public Task<JsonElement> View(string query = "") => _http.GetFromJsonAsync<JsonElement>(query);

    public async Task<HttpStatusCode> Send(object body)
    {
        using var response = await _http.PostAsJsonAsync("", body);
        return response.StatusCode;
    }

    public Task<HttpStatusCode> Vote(int trial, string question, string answer) =>
        Send(new { trial, answers = new Dictionary<string, string> { [question] = answer } });

    public async Task<JsonElement> Until(Func<JsonElement, bool> holds)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        for (; ; await Task.Delay(30, patience.Token))
        {
            if (await View() is var view && holds(view))
                return view;
        }
    }

    /// <summary>As the operator, waits for a phase that waits in this trial, or for its opening card.</summary>
    public Task<JsonElement> Reach(int trial, bool voting = true) => Until(view =>
        view.GetProperty("live").GetBoolean() && view.GetProperty("trial").GetInt32() == trial
        && view.GetProperty("voting").GetBoolean() == voting && view.GetProperty("waits").GetBoolean());

    public async Task Leave(int trial, bool voting = true) => Assert.Equal(
        HttpStatusCode.OK,
        await Send(new { action = "next", value = (await Reach(trial, voting)).GetProperty("step").GetInt32() }));

    public void Dispose() => _http.Dispose();
}
