"""Converters that are not Python libraries. A test that needs one is skipped where it is absent."""

import shutil
import subprocess

import pytest


def _program(name):
    return shutil.which(name) or pytest.skip(f"{name} is not installed")


def libreoffice_pdfs(word_files, folder):
    """Convert Word files in one call, since LibreOffice is slow to start, and return the PDFs' paths."""
    profile = f"-env:UserInstallation={(folder.resolve() / '.libreoffice').as_uri()}"
    command = [_program("soffice"), profile, "--headless", "--convert-to", "pdf", "--outdir", folder]
    subprocess.run([*command, *word_files], check=True, capture_output=True, timeout=600)
    return [folder / f"{file.stem}.pdf" for file in word_files]


def pdftotext(pdf, *options):
    text = pdf.with_name(f"{pdf.stem}{''.join(options)}.txt")
    subprocess.run([_program("pdftotext"), *options, pdf, text], check=True, capture_output=True, timeout=60)
    return text
