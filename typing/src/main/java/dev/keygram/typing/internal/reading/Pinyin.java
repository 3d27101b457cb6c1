package dev.keygram.typing.internal.reading;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedSet;
import java.util.Map;

/** The spelling of Hanyu Pinyin without tones, with v for u-umlaut as it is typed. */
public final class Pinyin {
  /** The most letters in a syllable. */
  static final int MAX_LENGTH = 6;

  /** With y and w, which input methods take as initials. */
  static final ImmutableSortedSet<String> INITIALS =
      setOf("b p m f d t n l g k h j q x zh ch sh r z c s y w");

  /** As they are spelled after an initial. */
  static final ImmutableSortedSet<String> FINALS =
      setOf(
          """
          a ai an ang ao e ei en eng er i ia ian iang iao ie in ing iong iu o ong ou
          u ua uai uan uang ue ui un uo v ve
          """);

  private static final ImmutableSortedSet<String> SYLLABLES =
      setOf(
          """
          a ai an ang ao ba bai ban bang bao bei ben beng bi bian biang biao bie bin bing bo bu ca
          cai can cang cao ce cei cen ceng cha chai chan chang chao che chen cheng chi chong chou
          chu chua chuai chuan chuang chui chun chuo ci cong cou cu cuan cui cun cuo da dai dan
          dang dao de dei den deng di dia dian diao die ding diu dong dou du duan dui dun duo e ei
          en eng er fa fan fang fei fen feng fiao fo fou fu ga gai gan gang gao ge gei gen geng
          gong gou gu gua guai guan guang gui gun guo ha hai han hang hao he hei hen heng hm hng
          hong hou hu hua huai huan huang hui hun huo ji jia jian jiang jiao jie jin jing jiong
          jiu ju juan jue jun ka kai kan kang kao ke kei ken keng kong kou ku kua kuai kuan kuang
          kui kun kuo la lai lan lang lao le lei leng li lia lian liang liao lie lin ling liu lo
          long lou lu luan lun luo lv lve m ma mai man mang mao me mei men meng mi mian miao mie
          min ming miu mo mou mu n na nai nan nang nao ne nei nen neng ng ni nia nian niang niao
          nie nin ning niu nong nou nu nuan nun nuo nv nve o ou pa pai pan pang pao pei pen peng
          pi pia pian piao pie pin ping po pou pu qi qia qian qiang qiao qie qin qing qiong qiu qu
          quan que qun r ran rang rao re ren reng ri rong rou ru rua ruan rui run ruo sa sai san
          sang sao se sen seng sha shai shan shang shao she shei shen sheng shi shou shu shua
          shuai shuan shuang shui shun shuo si song sou su suan sui sun suo ta tai tan tang tao te
          tei teng ti tian tiao tie ting tong tou tu tuan tui tun tuo wa wai wan wang wei wen weng
          wo wu xi xia xian xiang xiao xie xin xing xiong xiu xu xuan xue xun ya yai yan yang yao
          ye yi yin ying yo yong you yu yuan yue yun za zai zan zang zao ze zei zen zeng zha zhai
          zhan zhang zhao zhe zhei zhen zheng zhi zhong zhou zhu zhua zhuai zhuan zhuang zhui zhun
          zhuo zi zong zou zu zuan zui zun zuo
          """);

  /** Other ways to start a syllable, each with the one that is listed. All of them are u-umlaut. */
  private static final ImmutableMap<String, String> RESPELLINGS =
      ImmutableMap.of("lue", "lve", "nue", "nve", "jv", "ju", "qv", "qu", "xv", "xu", "yv", "yu");

  private static final CharMatcher VOWELS = CharMatcher.anyOf("aeiouv");

  private Pinyin() {}

  private static ImmutableSortedSet<String> setOf(String words) {
    return ImmutableSortedSet.copyOf(
        Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().split(words));
  }

  /** Returns the listed spelling of a syllable or of its start. Other text stays as it is. */
  static String respell(String letters) {
    for (Map.Entry<String, String> rule : RESPELLINGS.entrySet()) {
      if (letters.startsWith(rule.getKey())) {
        return rule.getValue() + letters.substring(rule.getKey().length());
      }
    }
    return letters;
  }

  /** Returns whether some letters are a whole syllable, in any of its spellings. */
  public static boolean isSyllable(String letters) {
    return SYLLABLES.contains(respell(letters));
  }

  /** Returns whether some syllable starts with these letters, in their listed spelling. */
  static boolean startsSyllable(String letters) {
    String next = SYLLABLES.ceiling(letters);
    return next != null && next.startsWith(letters);
  }

  /** Returns false for an initial, and for interjections such as "m" and "ng". */
  static boolean hasVowel(String letters) {
    return VOWELS.matchesAnyOf(letters);
  }

  /** Returns the longest initial that some letters start with, which may be empty. */
  static String initial(String letters) {
    for (int length = Math.min(2, letters.length()); length > 0; length--) {
      if (INITIALS.contains(letters.substring(0, length))) {
        return letters.substring(0, length);
      }
    }
    return "";
  }
}
