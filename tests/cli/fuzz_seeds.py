"""Writes a small file of each kind that the command reads into a directory, for fuzzer.cpp to start from."""

import io
import struct
import sys
import tarfile
import zipfile
import zlib
from pathlib import Path

NPY = b"\x93NUMPY\x01\x00\x39\x00{'descr': '<f2', 'fortran_order': False, 'shape': (2, 2)}12345678"
MAT_HEADER = b"MATLAB 5.0 MAT-file".ljust(124) + b"\x00\x01IM"
MP3_FRAME = b"\xff\xe3\x18\xc4".ljust(72, b"\x00")


def npz() -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr(zipfile.ZipInfo("t.npy"), NPY, zipfile.ZIP_STORED)
        archive.writestr(zipfile.ZipInfo("x.npy"), NPY, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def sigmf_archive() -> bytes:
    archive = b""
    for name, content in ("a.sigmf-meta", b'{"global":{"core:datatype":"ci8"}}'), ("a.sigmf-data", b"1234"):
        member = tarfile.TarInfo(name)
        member.size = len(content)
        archive += member.tobuf(tarfile.USTAR_FORMAT) + content.ljust(512, b"\0")
    return archive + bytes(1024)


def mat_element(kind: int, data: bytes) -> bytes:
    return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)


def mat_array(flags: int, rows: int, name: bytes, content: bytes) -> bytes:
    start = mat_element(6, struct.pack("<II", flags, 0)) + mat_element(5, struct.pack("<ii", rows, 1))
    return mat_element(14, start + mat_element(1, name) + content)


def mat_files() -> dict[str, bytes]:
    numbers = mat_element(3, b"1234")
    plain = mat_array(0x80A, 2, b"x", numbers + numbers)
    packed = zlib.compress(plain)
    fields = struct.pack("<HHi", 5, 4, 8) + mat_element(1, b"x".ljust(8, b"\x00")) + mat_array(6, 2, b"", numbers)
    return {
        "mat4": struct.pack("<5i", 30, 2, 1, 0, 2) + b"x\x001234",
        "mat5": MAT_HEADER + plain,
        "mat5_compressed": MAT_HEADER + struct.pack("<II", 15, len(packed)) + packed,
        "mat5_struct": MAT_HEADER + mat_array(2, 1, b"s", fields),
    }


def wave(codec: int, block_bytes: int, bits: int, data: bytes, extension: bytes = b"") -> bytes:
    def chunk(name: bytes, content: bytes) -> bytes:
        return name + struct.pack("<I", len(content)) + content

    layout = struct.pack("<HHIIHH", codec, 1, 8000, 8000 * block_bytes, block_bytes, bits) + extension
    return chunk(b"RIFF", b"WAVE" + chunk(b"fmt ", layout) + chunk(b"fact", b"\x09\0\0\0") + chunk(b"data", data))


def ogg_page(flags: int, granule: int, number: int, packet: bytes) -> bytes:
    page = struct.pack("<4sBBqIIIBB", b"OggS", 0, flags, granule, 1, number, 0, 1, len(packet)) + packet
    checksum = 0
    for byte in page:
        checksum ^= byte << 24
        for _ in range(8):
            checksum = checksum << 1 ^ (0x104C11DB7 if checksum >> 31 else 0)
    return page[:22] + struct.pack("<I", checksum) + page[26:]


def opus() -> bytes:
    return (ogg_page(2, 0, 0, b"OpusHead" + struct.pack("<BBHIhB", 1, 1, 0, 8000, 0, 0))
            + ogg_page(0, 0, 1, b"OpusTags" + bytes(8)) + ogg_page(4, 960, 2, b"\xf8\xff\xfe"))


# Each with the second byte that fuzzer.cpp takes, which holds options.
TABLES = {
    "plain": (0x00, b"1\n-2.5e3\n0x1.8p+1\n1.0D+00\n"),
    "table": (0x02, b'\xef\xbb\xbfTitle 1\r\n\r\n"t","x"\r\n0,1.5 # note\r\n1,"2"\r\n,\r\n'),
    "commas": (0x01, b"a;b\n2020-01-01;1,5\n2020-01-02;2,250\n"),
    "grouped": (0x18, b"1.234,5\n1 000\n"),
    "complex": (0x80, b"1+2j\n(3-4i)\n(1.0,2.0)\nnan\n"),
    "utf16": (0x04, b"\xff\xfe1\x00\t\x002\x00\n\x00"),
    "scope": (0x02, b"t,x,Start,\ns,-,1e-3,\n0,1,\n1e-3,2,\n3e-3,4,\n"),
}

OTHERS = {
    "labview": b"LabVIEW Measurement\t\nDecimal_Separator\t,\n***End_of_Header***\n"
               b"Samples\t2\nX_Value\tx\n\t1,5\n\t2\n",
    "octave": b"# name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 1\n"
              b"# name: x\n# type: complex matrix\n# rows: 1\n# columns: 2\n (1,2) (3,4)\n",
    "octave_range": b"# name: a\n# type: string\n# length: 1\nb\n# name: x\n# type: double_range\n0 1 0.25\n",
    "sigmf": b'{"global":{"core:datatype":"ci8","core:num_channels":1,"core:trailing_bytes":1},'
             b'"captures":[{"core:sample_start":1,"core:header_bytes":2}],"annotations":[{}]}\x001234567',
    "sigmf_archive": sigmf_archive(),
    "npy": NPY,
    "wav": wave(1, 2, 16, b"1234"),
    "wide_wav": wave(1, 5, 40, b"1234567890"),
    "adpcm": wave(0x11, 8, 4, b"ab\0\0cdefgh\0\0ij", struct.pack("<HH", 2, 9)),
    "mp3": b"ID3\x04" + bytes(6) + 2 * MP3_FRAME,
    "opus": opus(),
    "voc": b"Creative Voice File\x1a\x1a\0\x14\x01\x1f\x11\x01\x04\0\0\x83\0ab\x02\x08\0\0cdefghij\0",
    "aiff": b"FORM\x7f\0\0\x2eAIFFCOMM" + struct.pack(">IHIH", 18, 1, 0x3F800000, 16) + b"\x40\x0b\xfa" + bytes(7)
            + b"SSND\x7f\0\0\x08" + bytes(8) + b"1234",
    "caf": b"caff\0\1\0\0desc" + struct.pack(">Qd4s5I", 32, 8000, b"lpcm", 0, 2, 1, 1, 16)
           + b"data" + 8 * b"\xff" + bytes(4) + b"1234",
    **mat_files(),
}


def main(directory: Path) -> None:
    double = 3
    seeds = {name: bytes([double, options, 0]) + content for name, (options, content) in TABLES.items()}
    seeds |= {name: bytes([double, 0, 0]) + content for name, content in OTHERS.items()}
    seeds["npz"] = bytes([double, 0, 3]) + npz()
    for name, content in seeds.items():
        (directory / name).write_bytes(content)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
