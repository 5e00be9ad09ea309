#!/usr/bin/env bash
# vlcd check, on every shipped scene and on bad ones.
source "$(dirname "$0")/../harness.sh"

scenes=("$SOURCE_DIR"/scenes/*.json)
exits 0 vlcd check "${scenes[@]}"
same "$(grep -c ': ok, [0-9]* expectation' out)" "${#scenes[@]}"

echo '{"version": 1, "steps": [{"lines": ["twelve chars"]}, {"expect": {"text": ["twelve chars", ""]}}]}' >good.json
echo '{"version": 1, "steps": [{"lines": ["a"]}, {"expect": {"text": ["b", ""]}}]}' >wrong.json
echo '{"version": 1, "stesp": []}' >typo.json
echo '{"version": 1, "steps": [{"bus": ["data 41 42 0d 0a"]}]}' >careless.json
cat >unvisited.json <<'END'
{"version": 1, "screens": {"home": {"steps": [{"lines": ["Home"]}]},
  "lost": {"steps": [{"lines": ["This line is far too long"]}]}}, "steps": [{"screen": "home"}]}
END

exits 1 vlcd check wrong.json good.json
same "$(<out)" $'wrong.json: failed, 1 of 1 expectation\ngood.json: ok, 1 expectation'
has err wrong.json
has err 'steps[1]'

exits 2 vlcd check typo.json missing.json wrong.json good.json
same "$(cut -d, -f1 out | xargs)" 'typo.json: invalid missing.json: invalid wrong.json: failed good.json: ok'
has err stesp
has err missing.json

exits 2 vlcd check unvisited.json
has err lost
exits 2 vlcd check good.json --size 8x2
exits 2 vlcd check

exits 0 vlcd check careless.json
exits 1 vlcd check careless.json good.json --strict=warnings
has err line-ending
has out 'good.json: ok'
exits 0 vlcd check careless.json --strict=warnings --ignore all

# A name matches however its accent was typed, and a voiced kana is borrowed as two glyphs.
cat >names.json <<'END'
{"version": 1, "module": {"rom": "hd44780-a02"},
 "glyphs": {"caf\u00e9": ["#####", ".....", ".....", ".....", ".....", ".....", "....."]},
 "screens": {"caf\u00e9": {"steps": [{"text": "{cafe\u0301}\u30ac"}]}},
 "steps": [{"screen": "cafe\u0301", "expect": {"text": ["{caf\u00e9}\uff76\uff9e"]}}]}
END
exits 0 vlcd check names.json
