package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.linax.protocol.Parameter.Access;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The table of all parameters, on which the driver, the simulator, errors and the reference rest. */
public final class Parameters {
    /** The channels, in the order of their fields. */
    public static final List<String> CHANNELS = List.of("blue", "red", "green", "violet");

    private static final Codec OUTPUT = Codec.choice("off;DO1;DO2;DO3;DO4");
    private static final List<String> PRINTED =
            List.of("text1", "text2", "text3", "text4", "text5", "text6", "text7", "text8", "values", "dateTime");
    private static final Map<String, Parameter> TABLE = new Parameters().table;

    public static final Parameter ADDRESS = named("system.address");
    public static final Parameter BAUD_RATE = named("system.baudRate");

    private final Map<String, Parameter> table = new LinkedHashMap<>();
    private String group = "";
    private int field;
    private Access access = Access.SETTING;

    private Parameters() {
        system();
        for (int i = 0; i < CHANNELS.size(); i++) {
            group(CHANNELS.get(i), 0x11 + i, Access.SETTING);
            channel();
        }
        printing();
        clock();
        calibration();
        status();
    }

    /** All parameters, by field and offset. */
    public static List<Parameter> all() {
        return List.copyOf(TABLE.values());
    }

    /** The parameters of a field, by offset. */
    public static List<Parameter> inField(int field) {
        return TABLE.values().stream()
                .filter(parameter -> parameter.field() == field)
                .toList();
    }

    /** The length of a field in bytes; 0 if there is no such field. */
    public static int sizeOf(int field) {
        return inField(field).stream().mapToInt(Parameter::end).max().orElse(0);
    }

    /** The parameter of that name; an {@link IllegalArgumentException} offers the nearest if there is none. */
    public static Parameter named(String name) {
        Parameter parameter = TABLE.get(name.strip());
        if (parameter == null) {
            // What follows a name may be a value, and so the password.
            throw Names.unknown("parameter", name.strip().replaceFirst("(?s)[\\s=:].*", "..."), TABLE.keySet());
        }
        return parameter;
    }

    private void system() {
        Codec feed = Codec.choice(
                "off;2.5 mm/h;5 mm/h;10 mm/h;20 mm/h;30 mm/h;60 mm/h;120 mm/h;240 mm/h;300 mm/h;600 mm/h;1200 mm/h");
        group("system", Linax.SYSTEM, Access.SETTING);
        add(0x00, "password", Codec.whole(2, 0, 9998, ""), Access.SERVICE);
        add(0x02, "feed1", feed);
        add(0x03, "feed2", feed);
        add(0x04, "slowFeed", Codec.flag());
        add(0x05, "dateFormat", Codec.choice("european;american"));
        add(0x06, "simulation", Codec.choice("off;ramp;sine;step"));
        add(0x07, "simulationPeriod", Codec.whole(2, 20, 2000, ""));
        add(0x09, "softwareRevision", Codec.unsigned(2), Access.READ_ONLY);
        add(0x0B, "scaling", Codec.flag());
        add(0x0C, "scalingDistance", Codec.whole(2, 60, 500, "mm"));
        add(0x0E, "printFeedChange", Codec.flag());
        add(0x0F, "address", Codec.whole(1, 0, Linax.LAST_ADDRESS, ""), Access.SERVICE);
        add(0x10, "baudRate", Codec.choice("600;1200;2400;4800;9600;19200"), Access.SERVICE);
        add(0x11, "paperEndOutput", OUTPUT);
    }

    private void channel() {
        Codec function = Codec.choice("min;max");
        Codec text = Codec.choice("off;text1;text2;text3;text4;text5;text6;text7;text8");
        add(
                0x00,
                "inputType",
                Codec.choice("off;0...20 mA;4...20 mA;±20 mA;±10 V or ±75 mV;±20 V;Pt100 -50...150;"
                        + "Pt100 -50...500;TC B;TC E;TC J;TC K;TC N;TC L;TC R;TC S;TC T;TC U"));
        add(0x01, "temperatureUnit", Codec.choice("°C;°F"));
        add(0x02, "rangeStart", Codec.real());
        add(0x06, "rangeEnd", Codec.real());
        add(0x0A, "scaleStart", Codec.real());
        add(0x0E, "scaleEnd", Codec.real());
        add(0x12, "filterTime", Codec.whole(1, 0, 60, "s"));
        add(0x13, "direction", Codec.choice("0...100;100...0"));
        add(0x14, "squareRoot", Codec.flag());
        add(0x15, "coldJunction", Codec.choice("0 °C;20 °C;50 °C;60 °C;internal"));
        add(0x16, "limit1", Codec.real());
        add(0x1A, "limit2", Codec.real());
        add(0x1E, "limit1Function", function);
        add(0x1F, "limit2Function", function);
        add(0x20, "customUnit", Codec.text(5, true));
        add(0x26, "text", Codec.text(32, true));
        add(0x47, "pt100Wiring", Codec.choice("2-wire;3-wire"));
        add(0x48, "limit1Output", OUTPUT);
        add(0x49, "limit2Output", OUTPUT);
        add(0x4A, "limit1Text", text);
        add(0x4B, "limit2Text", text);
        add(0x4C, "sensorBreak", Codec.choice("scaleStart;scaleEnd"));
        add(0x4D, "leadResistance", Codec.choice("none;10 ohm;20 ohm;40 ohm"));
        add(0x4E, "unit", Codec.choice("custom;mA;A;mV;V;bar;mbar;Pa;kPa;°C;°F;K;m3/h;l/sec;%;‰;MW;1/min"));
    }

    private void printing() {
        Codec input = Codec.choice("off;DI1;DI2");
        group("texts", Linax.TEXTS, Access.SETTING);
        addEach(0, PRINTED.subList(0, 8), "", Codec.text(Linax.LINE_LENGTH, false));
        group("intervals", 0x18, Access.SETTING);
        addEach(0, PRINTED, "", Codec.choice("off;15 min;30 min;1 h;2 h;3 h;6 h;12 h;24 h"));
        group("syncTimes", 0x19, Access.SETTING);
        addEach(0, PRINTED, "", Codec.timeOfDay());
        group("inputs", 0x1B, Access.SETTING);
        addEach(0, List.of("eventMark1", "eventMark2"), "", input);
        addEach(2, PRINTED, "", input);
        add(0x0C, "enableSettings", input);
    }

    private void clock() {
        group("clock", Linax.CLOCK, Access.CLOCK);
        add(0, "day", Codec.whole(1, 1, 31, ""));
        add(1, "month", Codec.whole(1, 1, 12, ""));
        add(2, "year", Codec.whole(1, 0, 99, ""));
        add(3, "hour", Codec.whole(1, 0, 23, ""));
        add(4, "minute", Codec.whole(1, 0, 59, ""));
    }

    private void calibration() {
        group("calibration", Linax.CALIBRATION, Access.READ_ONLY);
        addEach(0x00, CHANNELS, "PaperZero", Codec.unsigned(2));
        addEach(0x08, CHANNELS, "PaperFull", Codec.unsigned(2));
        addEach(0x10, CHANNELS, "InputStart", Codec.unsigned(2));
        addEach(0x18, CHANNELS, "InputEnd", Codec.unsigned(2));
    }

    private void status() {
        group("status", Linax.STATUS, Access.READ_ONLY);
        addEach(0x00, CHANNELS, "", Codec.real());
        add(0x10, "inputs", Codec.unsigned(1));
        add(0x11, "outputs", Codec.unsigned(1));
        add(0x12, "feed2Active", Codec.flag());
        add(0x13, "slowFeedActive", Codec.flag());
        add(0x14, "alarms", Codec.unsigned(4));
        add(0x18, "remainingPaper", Codec.unsigned(4));
        add(0x1C, "limitStatus", Codec.unsigned(2));
        add(0x1D, "recordingSystems", Codec.unsigned(1));
        add(0x1E, "cardType", Codec.choice(Map.of(0, "standard", 1, "universal", 255, "unknown")));
        add(0x1F, "inputsOutputsInstalled", Codec.flag());
        add(0x20, "printHeadInstalled", Codec.flag());
        add(0x21, "remainingPaperWord", Codec.unsigned(2));
    }

    private void group(String name, int number, Access usual) {
        group = name;
        field = number;
        access = usual;
    }

    private void addEach(int offset, List<String> names, String suffix, Codec codec) {
        for (int i = 0; i < names.size(); i++) {
            add(offset + i * codec.size(), names.get(i) + suffix, codec);
        }
    }

    private void add(int offset, String name, Codec codec) {
        add(offset, name, codec, access);
    }

    private void add(int offset, String name, Codec codec, Access own) {
        table.put(group + "." + name, new Parameter(group + "." + name, field, offset, codec, own));
    }
}
