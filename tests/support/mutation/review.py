"""Measures causes and suggestions on planted slips: `python -m tests.support.mutation.review FOLDER…`."""

import argparse
import re
from collections import Counter
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from nlagraph import Network
from nlagraph.parallel import parallel_map
from tests.support.mutation import sample
from tests.support.mutation.trial import known_ids
from tests.support.mutation.typing import typing_slips


def applied(suggestion, text):
    lines = text.split("\n")
    index = suggestion.place.line - 1
    lines[index] = lines[index].replace(suggestion.printed, suggestion.suggested, 1)
    return "\n".join(lines)


def _audit(text, name, **options):
    with TemporaryDirectory() as folder:
        Path(folder, name).write_text(text, encoding="utf-8")
        return Network.load(Path(folder, name)).audit(**options)


def _bare(text):
    return re.sub(r"\W", "", text)


def measure(options, slip):
    """What holds of one slip. Each suggestion for it is checked by itself, in a fresh audit."""
    kind, document, fault = slip
    original = document.read_text(encoding="utf-8")
    text, baseline = fault.planted_in(original), document if options.baseline else None
    audit = _audit(text, document.name, baseline=baseline)
    made = [finding for finding in audit.findings if finding.finding_class != "uncheckable"]
    if not (new := [finding for finding in made if finding.id not in known_ids(document)]):
        return Counter()
    causes = [audit.causes[name] for name in dict.fromkeys(finding.cause for finding in new)]
    offered = [each for cause in causes for each in cause.suggestions]
    is_restored = any(_bare(applied(each, text)) == _bare(original) for each in offered[:3])
    result = Counter({"Detected": 1, "One cause": len(causes) == 1, "Original in first three": is_restored})
    for each in offered if options.check else ():
        after = {
            f.id
            for f in _audit(applied(each, text), document.name, baseline=baseline, suggest=False).findings
        }
        result["Suggestions checked"] += 1
        result["Added a finding"] += bool(after - known_ids(document) - {each.id for each in audit.findings})
        result["Brought back one of the original's"] += bool(after - {each.id for each in audit.findings})
        result["Cleared less than said"] += bool(after & set(each.clears))
    if options.verbose and not (len(causes) == 1 and is_restored):
        line = original.count("\n", 0, fault.span[0]) + 1
        print(
            f"{kind}: {document.name}:{line}: {original[slice(*fault.span)]!r:.40} {fault.replacement!r:.40}"
        )
        print(f"  offered {[(each.place.line, each.printed, each.suggested) for each in offered]}")
        print(*(f"  {each.cause} {each.rule}: {each.message[:130]}" for each in new[:6]), sep="\n")
    return result


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path, help="folders of NLAs as .txt or .md")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--each", type=int, default=2, help="the most slips of one kind")
    parser.add_argument("--kind", default="", help="only the kinds whose name matches this pattern")
    parser.add_argument("--mistyped", action="store_true", help="leave out the slips that only delete")
    parser.add_argument("--typed", action="store_true", help="plant a typist's slips in any value instead")
    parser.add_argument("--baseline", action="store_true", help="give the original as the baseline")
    parser.add_argument("--check", action="store_true", help="audit each suggestion again by itself")
    parser.add_argument("--verbose", action="store_true", help="print the misses")
    options = parser.parse_args()
    documents = sorted(path for folder in options.folders for path in folder.iterdir())
    drawn = (typing_slips if options.typed else sample)(documents, options.seed, options.each)
    slips = [each for each in drawn if re.search(options.kind, each[0])]
    slips = [each for each in slips if each[2].replacement.strip() or not options.mistyped]
    totals = {"Mistyped": Counter(), "Deleted": Counter()}
    for (_, _, fault), result in zip(slips, parallel_map(partial(measure, options), slips), strict=True):
        totals["Mistyped" if fault.replacement.strip() else "Deleted"].update(result)
    print("| | Mistyped | Deleted |\n|---|--:|--:|")
    for name in totals["Mistyped"] | totals["Deleted"] | Counter({"Added a finding": options.check}):
        print(f"| {name} | {totals['Mistyped'][name]:d} | {totals['Deleted'][name]:d} |")


if __name__ == "__main__":
    main()
