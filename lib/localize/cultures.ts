/** A culture's Windows language id and ANSI code page. */
export interface CultureFacts {
  readonly lcid: number;
  readonly codepage?: number;
}

/**
 * By code page; 0 lists the cultures that only Unicode can write. A bare language is listed only where the first
 * of its cultures would give other facts.
 */
const CULTURES: Readonly<Record<number, string>> = {
  0: `am-et:1118 as-in:1101 bn-bd:2117 bn-in:1093 bo-cn:1105 chr-cher:31836 chr-cher-us:1116 dv-mv:1125 dz-bt:3153
    gu-in:1095 hi-in:1081 hy-am:1067 ii-cn:1144 iu-cans:30813 iu-cans-ca:1117 ka-ge:1079 kk-kz:1087 km-kh:1107
    kn-in:1099 kok-in:1111 ks-arab:1120 ks-deva-in:2144 lo-la:1108 mi-nz:1153 ml-in:1100 mn-mong:31824
    mn-mong-cn:2128 mn-mong-mn:3152 mni-in:1112 mr-in:1102 mt-mt:1082 my-mm:1109 ne-in:2145 ne-np:1121
    om-et:1138 or-in:1096 pa-in:1094 ps-af:1123 sa-in:1103 sd-deva-in:1113 si-lk:1115 so-so:1143 st-za:1072
    syr-sy:1114 ta-in:1097 ta-lk:2121 te-in:1098 ti-er:2163 ti-et:1139 ts-za:1073 tzm-tfng:30815
    tzm-tfng-ma:4191 ve-za:1075 yi-001:1085`,
  874: "th-th:1054",
  932: "ja-jp:1041",
  936: "zh:30724 zh-chs:4 zh-cn:2052 zh-hans:4 zh-sg:4100",
  949: "ko-kr:1042",
  950: "zh-cht:31748 zh-hant:31748 zh-hk:3076 zh-mo:5124 zh-tw:1028",
  1250: `bs:30746 bs-latn:26650 bs-latn-ba:5146 cs-cz:1029 hr-ba:4122 hr-hr:1050 hu-hu:1038 pl-pl:1045 ro-md:2072
    ro-ro:1048 sk-sk:1051 sl-si:1060 sq-al:1052 sr:31770 sr-latn:28698 sr-latn-ba:6170 sr-latn-cs:2074
    sr-latn-me:11290 sr-latn-rs:9242 tk-tm:1090`,
  1251: `az-cyrl:29740 az-cyrl-az:2092 ba-ru:1133 be-by:1059 bg-bg:1026 bs-cyrl:25626 bs-cyrl-ba:8218 ky-kg:1088
    mk-mk:1071 mn:80 mn-cyrl:30800 mn-mn:1104 ru-md:2073 ru-ru:1049 sah-ru:1157 sr-cyrl:27674 sr-cyrl-ba:7194
    sr-cyrl-cs:3098 sr-cyrl-me:12314 sr-cyrl-rs:10266 tg-cyrl:31784 tg-cyrl-tj:1064 tt-ru:1092 uk-ua:1058
    uz-cyrl:30787 uz-cyrl-uz:2115`,
  1252: `af-za:1078 arn-cl:1146 bin-ng:1126 br-fr:1150 ca-es:1027 ca-es-valencia:2051 co-fr:1155 cy-gb:1106
    da-dk:1030 de-at:3079 de-ch:2055 de-de:1031 de-li:5127 de-lu:4103 dsb:31790 dsb-de:2094 en-029:9225
    en-au:3081 en-bz:10249 en-ca:4105 en-gb:2057 en-hk:15369 en-id:14345 en-ie:6153 en-in:16393 en-jm:8201
    en-my:17417 en-nz:5129 en-ph:13321 en-sg:18441 en-tt:11273 en-us:1033 en-za:7177 en-zw:12297 es-419:22538
    es-ar:11274 es-bo:16394 es-cl:13322 es-co:9226 es-cr:5130 es-cu:23562 es-do:7178 es-ec:12298 es-es:3082
    es-gt:4106 es-hn:18442 es-mx:2058 es-ni:19466 es-pa:6154 es-pe:10250 es-pr:20490 es-py:15370 es-sv:17418
    es-us:21514 es-uy:14346 es-ve:8202 eu-es:1069 ff-latn:31847 ff-latn-sn:2151 ff-ng:1127 fi-fi:1035
    fil-ph:1124 fo-fo:1080 fr-029:7180 fr-be:2060 fr-ca:3084 fr-cd:9228 fr-ch:4108 fr-ci:12300 fr-cm:11276
    fr-fr:1036 fr-ht:15372 fr-lu:5132 fr-ma:14348 fr-mc:6156 fr-ml:13324 fr-re:8204 fr-sn:10252 fy-nl:1122
    ga-ie:2108 gd-gb:1169 gl-es:1110 gn-py:1140 gsw-fr:1156 ha-latn:31848 ha-latn-ng:1128 haw-us:1141
    hsb-de:1070 ibb-ng:1129 id-id:1057 ig-ng:1136 is-is:1039 it-ch:2064 it-it:1040 iu:93 iu-latn:31837
    iu-latn-ca:2141 kl-gl:1135 kr-ng:1137 la-001:1142 lb-lu:1134 moh-ca:1148 ms-bn:2110 ms-my:1086 nb:31764
    nb-no:1044 nl-be:2067 nl-nl:1043 nn:30740 nn-no:2068 no:20 nso-za:1132 oc-fr:1154 pap-029:1145 pt-br:1046
    pt-pt:2070 quc-latn:31878 quc-latn-gt:1158 quz-bo:1131 quz-ec:2155 quz-pe:3179 rm-ch:1047 rw-rw:1159
    se-fi:3131 se-no:1083 se-se:2107 sma:30779 sma-no:6203 sma-se:7227 smj:31803 smj-no:4155 smj-se:5179
    smn:28731 smn-fi:9275 sms:29755 sms-fi:8251 sv-fi:2077 sv-se:1053 sw-ke:1089 tn-bw:2098 tn-za:1074 tzm:95
    tzm-latn:31839 tzm-latn-dz:2143 wo-sn:1160 xh-za:1076 yo-ng:1130 zu-za:1077`,
  1253: "el-gr:1032",
  1254: "az:44 az-latn:30764 az-latn-az:1068 tr-tr:1055 uz:67 uz-latn:31811 uz-latn-uz:1091",
  1255: "he-il:1037",
  1256: `ar-ae:14337 ar-bh:15361 ar-dz:5121 ar-eg:3073 ar-iq:2049 ar-jo:11265 ar-kw:13313 ar-lb:12289 ar-ly:4097
    ar-ma:6145 ar-om:8193 ar-qa:16385 ar-sa:1025 ar-sy:10241 ar-tn:7169 ar-ye:9217 fa-ir:1065 ku-arab:31890
    ku-arab-iq:1170 pa-arab:31814 pa-arab-pk:2118 prs-af:1164 sd:89 sd-arab:31833 sd-arab-pk:2137
    tzm-arab-ma:1119 ug-cn:1152 ur-in:2080 ur-pk:1056`,
  1257: "et-ee:1061 lt-lt:1063 lv-lv:1062",
  1258: "vi-vn:1066",
};

const PRIMARY_LANGUAGE_MASK = 0x3ff;

/** What Windows knows of a lower-case culture name such as `de-de` or `de`. */
export function cultureFacts(culture: string): CultureFacts | undefined {
  if (culture === "") return undefined;
  let ofLanguage: CultureFacts | undefined;
  for (const [page, list] of Object.entries(CULTURES)) {
    const codepage = Number(page) || undefined;
    for (const [name, id] of list.split(/\s+/).map((entry) => entry.split(":"))) {
      if (name === culture) return { lcid: Number(id), codepage };
      if (name.startsWith(`${culture}-`) && !culture.includes("-")) {
        ofLanguage ??= { lcid: Number(id) & PRIMARY_LANGUAGE_MASK, codepage };
      }
    }
  }
  return ofLanguage;
}
