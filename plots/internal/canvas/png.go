package canvas

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"math"
	"slices"
)

// encodePNG writes img with its resolution, which package png leaves out, so that
// LaTeX and word processors place it at its true size.
func encodePNG(w io.Writer, img image.Image) error {
	var b bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&b, img); err != nil {
		return err
	}
	const headerEnd, inMetres = 33, 1
	perMetre := binary.BigEndian.AppendUint32(nil, uint32(math.Round(DPI/0.0254)))
	chunk := slices.Concat([]byte("pHYs"), perMetre, perMetre, []byte{inMetres})
	length := binary.BigEndian.AppendUint32(nil, uint32(len(chunk)-len("pHYs")))
	_, err := w.Write(slices.Concat(b.Bytes()[:headerEnd], length, binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk)), b.Bytes()[headerEnd:]))
	return err
}
