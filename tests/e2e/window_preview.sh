#!/usr/bin/env bash
# Reloading on save, and clicking through a prototype.
# shellcheck source=../window.sh
source "$(dirname "$0")/../window.sh"

open_window play slow.json
eventually shows 1 one
press n
eventually shows 2 two
sed -i 's/"two"/"renamed"/; s/"First", /&"wait": "5h", /' slow.json
eventually shows 2 renamed
titled 'step 2/3' || fail "the step was lost"

good=$(sed 's/renamed/in place/' slow.json)
echo '{"version": 1, "steps": [{"lnes": []}]}' >slow.json
eventually grep -q 'slow.json:1.*lnes' server.err
shows 2 renamed || fail "the last good picture was lost"
rm slow.json
echo "$good" >slow.json
eventually shows 2 'in place'
close_window 0

cat >menu.json <<'END'
{"version": 1, "screens": {
  "home": {"steps": [{"lines": ["Home"]}], "on": {"down": "other"}},
  "other": {"steps": [{"lines": ["Other"]}], "on": {"back": "home", "select": "brief"}},
  "brief": {"steps": [{"lines": ["Saved"]}], "timeout": "300ms", "on": {"timeout": "last"}},
  "last": {"steps": [{"lines": ["Timed out"]}]}}}
END
open_window play menu.json
eventually shows 1 Home
press Down
eventually shows 1 Other
sed -i 's/"Other"/"Edited"/' menu.json
eventually shows 1 Edited
press BackSpace
eventually shows 1 Home
press Down Return
eventually shows 1 'Timed out'
close_window 0

exits 0 vlcd play menu.json --headless --press select@2s,down@1s --until 3s
has out 'Timed out'
