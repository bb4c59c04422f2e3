package reference;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import org.zkoss.zul.impl.CaptchaEngine;
import org.zkoss.zul.impl.ChartEngine;

/** ZK CE has no engine for charts and captchas. This one draws a black picture. */
public class Pictures implements CaptchaEngine, ChartEngine {
  static byte[] png() {
    try {
      var bytes = new ByteArrayOutputStream();
      ImageIO.write(new BufferedImage(40, 20, BufferedImage.TYPE_INT_RGB), "png", bytes);
      return bytes.toByteArray();
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  @Override
  public byte[] generateCaptcha(Object captcha) {
    return png();
  }

  @Override
  public byte[] drawChart(Object chart) {
    return png();
  }
}
