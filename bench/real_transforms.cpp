#include "real_transforms.h"

#include "vocabulary.h"

namespace ozfft::bench {

std::vector<Comparison> real_transforms() {
  const std::string blocks = settings.quick ? "dct:8x8 batch=10 pixels" : "dct:8x8 batch=1000 pixels";
  const std::string image = settings.quick ? "dct:32x32" : "dct:512x512";
  Rows others{"other lengths and input", {image, image + " gaussian", "dct:100", "r2c:45x45"}};
  if (!settings.quick) {
    others.words.insert(others.words.end(), {"dct:32x32 batch=100 pixels", "dct:4096", "dct:65536", "dct:375x375"});
  }
  return {
      {"DCT-II of pixels, without the shortcut", {"an image", {image + " pixels"}}, {{ozaki, fftw_double}}},
      {"DCT-II of blocks, without the shortcut",
       {"blocks of 8 x 8", {blocks}},
       {at_most("ozfft", ozaki, 35, fftw_double)}},
      {"Other cosine transforms, and odd r2c",
       others,
       {{shortcut, fftw_double}, {shortcut, fftw_long}, {ozaki, fftw_double}}},
  };
}

}  // namespace ozfft::bench
