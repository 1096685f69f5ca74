import os
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from program import RELAXATION, assert_same_run, epochal, run


@pytest.fixture
def decimal_comma():
    """The environment of a locale that writes 1.234,5. It is compiled here, since few machines have one."""
    if not shutil.which("localedef"):
        pytest.skip("only the GNU C library has localedef")
    characters = "".join(f"<U{code:04X}> \\x{code:02x}\n" for code in range(128))
    Path("ascii").write_text(f"<code_set_name> ANSI_X3.4-1968\nCHARMAP\n{characters}END CHARMAP\n")
    Path("source").write_text('LC_NUMERIC\ndecimal_point ","\nthousands_sep "."\ngrouping 3\nEND LC_NUMERIC\n')
    # Its status reports the categories that are left out.
    subprocess.run(["localedef", "-c", "-f", "./ascii", "-i", "./source", "./comma"], capture_output=True, check=False)
    # The C library leaks its copy of LOCPATH.
    environment = {"LOCPATH": str(Path.cwd()), "LC_ALL": "comma", "ASAN_OPTIONS": "detect_leaks=0"}
    assert subprocess.check_output(["locale", "decimal_point"], env={**os.environ, **environment}) == b",\n"
    return environment


def test_a_decimal_comma_changes_nothing(decimal_comma):
    setting = "heavy.temperature=0.5*0.75"
    assert_same_run(run(RELAXATION, "abroad", setting, env=decimal_comma), run(RELAXATION, "plain", setting))
    assert Path("abroad/input.toml").read_text() == Path("plain/input.toml").read_text()
    for words in (["coefficients", RELAXATION], ["coefficients", RELAXATION, "--json"]):
        assert epochal(*words, env=decimal_comma).stdout == epochal(*words).stdout


def test_odd_names_stay_text():
    source = Path("é <a&b> 'q' $(touch x).toml")
    source.write_bytes(RELAXATION.read_bytes())
    result = epochal("run", source)
    assert shlex.split(result.stdout.splitlines()[-1])[-1] == f"runs/{source.stem}"
    assert_same_run(f"runs/{source.stem}", run(RELAXATION, "plain"))
