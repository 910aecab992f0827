// Tables in the national code pages that Excel and data loggers still write. The browser has the decoders.

import { LONGEST_RECORDING } from "../../build/generated/facts.ts";
import { headOf } from "./gzip.ts";

const PROBE_BYTES = 16 << 10;

/** Such bytes are valid in nearly every code page, so one is known by the words that headings use: time, voltage and so on. */
const HEADINGS: Record<string, RegExp> = {
  shift_jis:
    /時間|時刻|日時|日付|電圧|電流|温度|湿度|圧力|測定|単位|番号|周期|周波数|振幅|速度|変位|荷重|データ|チャンネル|サンプ|ﾃﾞｰﾀ|ｻﾝﾌﾟ/,
  gb18030: /时间|日期|电压|电流|温度|湿度|压力|通道|采样|单位|序号|数据|频率|幅值|速度|位移|功率|导联|時間|電壓|電流/,
  big5: /時間|日期|電壓|電流|溫度|濕度|壓力|通道|取樣|單位|序號|資料|頻率|速度|位移|功率/,
  "euc-kr": /시간|시각|날짜|일시|전압|전류|온도|습도|압력|채널|단위|번호|측정|속도|변위|주파수/,
  "windows-1251":
    /время|дата|напряж|напруг|температур|давлен|канал|частот|значен|сигнал|номер|амплитуд|скорост|ускорен|мощност|(?<![а-я])ток(?![а-я])/i,
};

/** Undefined for anything but a table in one of those code pages. */
function codePageOf(bytes: Uint8Array): string | undefined {
  const probe = bytes.subarray(0, PROBE_BYTES);
  const decoded = (label: string): string => new TextDecoder(label).decode(probe, { stream: true });
  const text = decoded("utf-8");
  // Binary formats may have a header of text, but not lines of numbers, or not without control characters after it.
  const isTable =
    text.includes("\ufffd") && /\d[,;\t "]*[\r\n]|[\r\n]["\t ]*\d/.test(text) && !probe.some((byte) => byte < 9);
  return isTable ? Object.entries(HEADINGS).find(([label, words]) => words.test(decoded(label)))?.[0] : undefined;
}

/** The same bytes, unless they are such a table. */
export function bytesAsUtf8(bytes: Uint8Array): Uint8Array {
  const codePage = bytes.length <= LONGEST_RECORDING && codePageOf(bytes);
  return codePage ? new TextEncoder().encode(new TextDecoder(codePage).decode(bytes)) : bytes;
}

/** The same for a file, a little at a time. */
export async function fileAsUtf8(file: File, signal: AbortSignal | undefined): Promise<File> {
  const codePage = file.size <= LONGEST_RECORDING && codePageOf(await headOf(file, PROBE_BYTES));
  if (!codePage) return file;
  const text = file.stream().pipeThrough(new TextDecoderStream(codePage));
  const converted = await new Response(text.pipeThrough(new TextEncoderStream(), signal && { signal }))
    .blob()
    .catch((cause: unknown) => {
      signal?.throwIfAborted();
      throw cause;
    });
  return new File([converted], file.name);
}
