package ru.pifos.access.web;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A QR code as the parts of an inline SVG, so that its secret has no address of its own. */
record QrCode(String viewBox, String path) {
    private static final int MARGIN = 4;

    static QrCode of(String text) {
        try {
            ByteMatrix cells = Encoder.encode(text, ErrorCorrectionLevel.M).getMatrix();
            int side = cells.getWidth();
            return new QrCode(
                    "0 0 " + (side + 2 * MARGIN) + " " + (side + 2 * MARGIN),
                    IntStream.range(0, side * side)
                            .filter(cell -> cells.get(cell % side, cell / side) == 1)
                            .mapToObj(cell -> "M" + (cell % side + MARGIN) + " " + (cell / side + MARGIN) + "h1v1h-1z")
                            .collect(Collectors.joining()));
        } catch (WriterException e) {
            throw new IllegalStateException("A user's name always fits", e);
        }
    }
}
