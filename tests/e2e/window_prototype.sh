#!/usr/bin/env bash
# A prototype's screen, language and variables have controls in the window.
source "$(dirname "$0")/../window.sh"

# More screens than fit in the menu at once.
others=$(for i in {1..60}; do printf ', "s%d": {"steps": [{"lines": ["Screen %d"]}]}' "$i" "$i"; done)
cat >cup.json <<END
{"version": 1,
 "vars": {"amount": {"value": 40, "min": 20, "max": 120, "step": 10},
          "milk": {"choices": ["{no}", "{yes}"]}, "name": {"length": 5}},
 "texts": {"en": {"no": "No", "yes": "Yes"}, "de": {"no": "Nein", "yes": "Ja"}},
 "screens": {"home": {"steps": [{"lines": ["Cup {amount} {milk}", "for {name}"]}],
                      "on": {"select": {"action": "brew"}}}$others}}
END
row=459
open_window play cup.json
eventually shows 1 'Cup  40 No'
click 520 $row 4
eventually shows 1 'Cup  50 No'
drag 520 $row 800 $row
eventually shows 1 'Cup 120 No'
click 660 $row
press Down Return
eventually shows 1 'Cup 120 Yes'
click 430 $row
press Down Return
eventually shows 1 'Cup 120 Ja'
click 750 $row
xdotool type 'A b'
press Return
eventually shows 2 'for A b'

# A change shows even if the scene was paused.
press space
eventually titled paused
click 300 $row
press Up Return
eventually shows 1 'Screen 60'
close_window 0
