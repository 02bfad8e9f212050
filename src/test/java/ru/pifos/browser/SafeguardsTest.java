package ru.pifos.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Authenticator;
import ru.pifos.support.Outsiders;
import ru.pifos.support.TestFund;

class SafeguardsTest {

    @Test
    void aUserSetsUpASecondFactorAndSignsInWithIt() throws GeneralSecurityException {
        String name = TestFund.unique("clerk");
        Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR")));
        try (Visit clerk = new Visit(name, Outsiders.PASSWORD)) {
            clerk.page.click("#user-menu summary");
            clerk.page.click("#user-menu a[href='/second-factor']");
            clerk.press("Подключить");
            String secret = clerk.page.locator("#secret").innerText();
            assertThat(scanned(clerk.page.locator(".qr").screenshot()))
                    .isEqualTo("otpauth://totp/Pifos:" + name + "?secret=" + secret + "&issuer=Pifos");
            clerk.type("Текущий пароль", Outsiders.PASSWORD);
            clerk.type("Код из приложения", Authenticator.code(secret, 0));
            clerk.press("Включить");
            clerk.sees(".note.good", "Второй фактор включён");

            clerk.page.click("#user-menu summary");
            clerk.page.click("#user-menu button");
            clerk.type("Имя пользователя", name);
            clerk.type("Пароль", Outsiders.PASSWORD);
            clerk.type("Код из приложения", Authenticator.code(secret, 1));
            clerk.press("Войти");
            clerk.sees("#user-menu", name);
        }
    }

    @Test
    void aClerkIsToldOfAnothersEditAndNewBankDetailsGoToTheController() {
        String code = TestFund.person();
        String edit = "/parties/" + OPERATOR.get("/parties/" + code).ok().get("id") + "/edit";
        String account = TestFund.Accounts.of("40817810", 6);
        try (Visit clerk = new Visit("operator")) {
            clerk.page.navigate(edit);
            OPERATOR.send("PUT", "/parties/" + code, Map.of("kind", "PERSON", "name", "Переименован " + code))
                    .ok();
            for (String outcome : List.of("её изменил кто-то другой", "вступят в силу после утверждения")) {
                clerk.page.fill("#bankAccount", account);
                clerk.page.fill("#bic", TestFund.BIC);
                clerk.press("Сохранить");
                clerk.sees(".note", outcome);
                clerk.page.navigate(edit);
            }
        }
        try (Visit controller = new Visit("controller")) {
            controller.press("Новые банковские реквизиты: Переименован " + code);
            controller.sees("main table", account);
            controller.pressAndConfirm("Утвердить");
        }
        assertThat(Api.row(OPERATOR.get("/parties/" + code).ok(), "bankAccount"))
                .isEqualTo(account);
    }

    private static String scanned(byte[] png) {
        try {
            var picture = ImageIO.read(new ByteArrayInputStream(png));
            int[] pixels = picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
            return new QRCodeReader()
                    .decode(new BinaryBitmap(new HybridBinarizer(
                            new RGBLuminanceSource(picture.getWidth(), picture.getHeight(), pixels))))
                    .getText();
        } catch (IOException | ReaderException e) {
            throw new AssertionError("The picture cannot be scanned", e);
        }
    }
}
