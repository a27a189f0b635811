"""Links datasets that are just within the limits, and prints the CPU time and memory of each."""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

ROWS = 295_000


def table(path):
    rows = (f"{n},Plâce {n} Station,-33.{n:06},151.{n:06},Train,{'word ' * 22}\n" for n in range(ROWS))
    path.write_text("id,name,lat,lon,mode,note\n" + "".join(rows), encoding="cp1252")


def osm(path):
    with path.open("w") as file:
        file.write("<osm>")
        file.writelines(f'<node id="{n}" lat="-3.{n}" lon="1.{n}"/>\n' for n in range(2_500_000))
        for n in range(99_000):
            tags = {"railway": "station" if n % 2 else "platform", "name": f"Place {n}", "ref": "1"}
            tagged = "".join(f'<tag k="{key}" v="{value}"/>' for key, value in tags.items())
            file.write(f'<node id="-{n}" lat="-33.{n}" lon="151.{n}">{tagged}</node>\n')
        file.write("</osm>")


def gtfs(path):
    stops = "".join(f"{n},Stop {n} Long Road,-33.{n},151.{n}\n" for n in range(ROWS))
    calls = "".join(f'"trip{n}","10:00:00","10:00:00","{n}","1","Somewhere","0","0"\n' for n in range(10**5))
    with ZipFile(path, "w", ZIP_DEFLATED, compresslevel=1) as feed:
        feed.writestr("stops.txt", f"stop_id,stop_name,stop_lat,stop_lon\nC,Central Station,-33,151\n{stops}")
        feed.writestr("routes.txt", "route_id,route_type\na,2\nb,3\n")
        feed.writestr("trips.txt", "route_id,trip_id\n" + "".join(f"a,trip{n}\n" for n in range(1_490_000)))
        with feed.open("stop_times.txt", "w") as file:
            file.writelines([b"trip_id,a,b,stop_id,c,d,e,f\n", *[calls.encode()] * 79])


if __name__ == "__main__":
    for make in (table, osm, gtfs):
        with TemporaryDirectory() as folder:
            make(dataset := Path(folder, "dataset"))
            command = [sys.executable, "-m", "nlagraph", "link", dataset]
            child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            _, status, usage = os.wait4(child.pid, 0)
            seconds, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024
            print(f"{make.__name__}: {'failed' if status else f'{seconds:.0f} s of CPU, {megabytes} MB'}")
