using SDL;
using static SDL.SDL_Keycode;

namespace ColorPipe.Playback;

internal static class Keys
{
    private const double DividerStep = 1 / 32.0;

    public static void Press(Player player, SDL_Keycode key, bool isRepeat) => player.Change(controls =>
    {
        var frame = controls.Seek ?? player.CurrentFrame;
        var second = (int)Math.Round(player.FrameRate);
        Controls Go(long by) => controls with { Seek = (int)Math.Clamp(frame + by, 0, int.MaxValue) };
        Controls Toggle(PlayerView view) => controls with { View = controls.View == view ? PlayerView.Normal : view };
        return key switch
        {
            SDLK_RIGHT => Go(1) with { Paused = true },
            SDLK_LEFT => Go(-1) with { Paused = true },
            SDLK_PAGEDOWN => Go(second),
            SDLK_PAGEUP => Go(-second),
            SDLK_UP => controls with { Divider = Math.Min(controls.Divider + DividerStep, 1) },
            SDLK_DOWN => controls with { Divider = Math.Max(controls.Divider - DividerStep, 0) },

            // A switch that is held down must not flicker.
            _ when isRepeat => controls,
            SDLK_HOME => controls with { Seek = 0 },
            SDLK_END => controls with { Seek = int.MaxValue, Paused = true },
            SDLK_SPACE => controls with { Paused = !controls.Paused },
            SDLK_L => controls with { Loop = !controls.Loop },
            SDLK_A => controls with { ShowB = !controls.ShowB },
            SDLK_B => Toggle(PlayerView.Bypass),
            SDLK_S => Toggle(PlayerView.Split),
            SDLK_W => Toggle(PlayerView.Wipe),
            SDLK_M => Toggle(PlayerView.Butterfly),
            _ => controls,
        };
    });
}
