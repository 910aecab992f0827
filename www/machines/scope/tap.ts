// Takes the samples out of an audio graph.

let workletAddress: (() => URL) | undefined;

/** Each bundle says where its own worklet is. A policy of `script-src 'self'` allows that, but no blob. */
export function setWorkletAddress(address: () => URL): void {
  workletAddress = address;
}

export async function createTap(audio: AudioContext, onBlock: (samples: Float32Array) => void): Promise<AudioNode> {
  try {
    await audio.audioWorklet.addModule(workletAddress?.() ?? "data:,");
    const tap = new AudioWorkletNode(audio, "flyback-tap");
    tap.port.onmessage = ({ data }) => onBlock(data);
    return tap;
  } catch {
    // The worklet was not copied with the script, or the page was opened from disk.
    const tap = audio.createScriptProcessor(1024, 1, 1);
    tap.onaudioprocess = ({ inputBuffer }) => onBlock(inputBuffer.getChannelData(0));
    return tap;
  }
}
