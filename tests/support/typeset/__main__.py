"""Typesets NLAs in every form, and compares each copy's facts and finding ids with those of the clean text.

`python -m tests.support.typeset FOLDER` prints a Markdown table. It exits with 1 if a copy differs silently.
"""

import argparse
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path

from tests.support.browser import chromium
from tests.support.railway import document_of, generate, render
from tests.support.typeset.comparison import Outcome, compare
from tests.support.typeset.copy import document_in
from tests.support.typeset.design import Design
from tests.support.typeset.pdf import as_pdf
from tests.support.typeset.programs import libreoffice_pdfs, pdftotext
from tests.support.typeset.web import printed
from tests.support.typeset.word import as_word

PRODUCERS = ("reportlab", "libreoffice", "chromium")
_MOST_NOTES = 8


def _options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the copies go; those already there are used again")
    parser.add_argument("--seeds", type=int, nargs=2, default=(1000, 1019), metavar=("FIRST", "LAST"))
    parser.add_argument(
        "--texts", type=Path, nargs="+", help="NLAs to set in each design, not generated ones"
    )
    parser.add_argument("--mirrored", action="store_true", help="put the diagrams on the right")
    parser.add_argument("--form", default="", help="only the forms whose name ends so")
    parser.add_argument("--facts-only", action="store_true", help="do not audit, which is much faster")
    return parser.parse_args()


def _originals(options):
    """Each clean text, with its blocks and its design."""
    for seed in range(options.seeds[0], options.seeds[1] + 1):
        # pdftotext scatters a watermark through the text.
        design = replace(Design.varied(seed), watermark="", is_mirrored=options.mirrored)
        name = f"{seed}{'-mirrored' * options.mirrored}"
        for text in options.texts or []:
            clean = options.folder / f"{name}-{text.name}"
            clean.write_bytes(text.read_bytes())
            yield clean, document_in(text.read_text(encoding="utf-8")), design
        if not options.texts:
            [edition] = generate(seed, 1)
            clean = options.folder / f"{name}.md"
            clean.write_text(render(edition), encoding="utf-8")
            yield clean, document_of(edition), design


def _pdf(clean, producer):
    return clean.with_name(f"{clean.stem}-{producer}.pdf")


def _typeset(originals, folder):
    with chromium() as browser:
        for clean, document, design in originals:
            clean.with_suffix(".docx").write_bytes(as_word(document, design))
            _pdf(clean, "reportlab").write_bytes(as_pdf(document, design))
            _pdf(clean, "chromium").write_bytes(printed(browser, document, design))
    for pdf in libreoffice_pdfs([clean.with_suffix(".docx") for clean, *_ in originals], folder):
        pdf.rename(_pdf(pdf, "libreoffice"))


def main():
    options = _options()
    options.folder.mkdir(parents=True, exist_ok=True)
    originals = list(_originals(options))
    if missing := [each for each in originals if not _pdf(each[0], "libreoffice").exists()]:
        _typeset(missing, options.folder)
    pdfs = [(clean, _pdf(clean, producer)) for clean, *_ in originals for producer in PRODUCERS]
    forms = {
        "Word": ((clean, clean.with_suffix(".docx")) for clean, *_ in originals),
        "PDF": pdfs,
        "pdftotext -layout": ((clean, pdftotext(pdf, "-layout")) for clean, pdf in pdfs),
        "pdftotext": ((clean, pdftotext(pdf)) for clean, pdf in pdfs),
    }
    counts = {form: Counter() for form in forms if form.endswith(options.form)}
    for form, count in counts.items():
        for clean, copy in forms[form]:
            comparison = compare(copy, clean, audits=not options.facts_only)
            count[comparison.outcome] += 1
            if comparison.outcome != Outcome.SAME:
                lines = [f"{copy.name}: {comparison.outcome}", *comparison.notes[:_MOST_NOTES]]
                print(*lines, sep="\n    ", file=sys.stderr)
    print(f"| Form | Copies | {' | '.join(Outcome)} |\n|---|{'--:|' * (len(Outcome) + 1)}")
    for form, count in counts.items():
        print(f"| {form} | {count.total()} | {' | '.join(str(count[each]) for each in Outcome)} |")
    return any(count[Outcome.SILENT] for count in counts.values())


sys.exit(main())
