#pragma once

#include <csx/vec.h>
#include <string.h>

/* Four doubles that are worked on at once: x, y, z and a weight. */
typedef double CsxVec4 __attribute__ ((vector_size (32), aligned (8)));
typedef gint64 CsxBits4 __attribute__ ((vector_size (32), aligned (8)));

#define CSX_INLINE static inline __attribute__ ((always_inline))
#define CSX_UNROLL _Pragma ("GCC unroll 4")

/* CSX_SIMD_VARIANTS compiles a CSX_INLINE function twice, and CSX_SIMD_PICK names the copy for this
 * processor. Both do the same operations in the same order, so they give the same bits. */
#ifdef __x86_64__
#define CSX_SIMD_VARIANTS(name, parameters, arguments)                                             \
  __attribute__ ((target ("avx2"))) static void name##_avx2 parameters                             \
  {                                                                                                \
    name arguments;                                                                                \
  }                                                                                                \
  static void name##_portable parameters                                                           \
  {                                                                                                \
    name arguments;                                                                                \
  }
#define CSX_SIMD_PICK(name)                                                                        \
  (__builtin_cpu_supports ("avx2") && !g_getenv ("CSX_NO_AVX2") ? name##_avx2 : name##_portable)
#else
#define CSX_SIMD_VARIANTS(name, parameters, arguments)                                             \
  static void name##_portable parameters                                                           \
  {                                                                                                \
    name arguments;                                                                                \
  }
#define CSX_SIMD_PICK(name) name##_portable
#endif

/* Point @index, times its weight and followed by it. Without @weights the last lane is junk. Reads
 * one double past the point, for which csx_list_set() leaves room. */
CSX_INLINE CsxVec4
csx_vec4_load (const CsxVec3 *points, const double *weights, gsize index)
{
  CsxVec4 p;
  memcpy (&p, points + index, sizeof p);
  if (!weights)
    return p;

  /* Where vectors are narrower, setting one lane would go through memory. */
  const CsxBits4 point = (CsxBits4) p & (CsxBits4){ -1, -1, -1, 0 };
  return (CsxVec4) (point | (CsxBits4) (CsxVec4){ 0, 0, 0, 1 }) * weights[index];
}

CSX_INLINE CsxVec3
csx_vec4_xyz (CsxVec4 p)
{
  return csx_vec3 (p[0], p[1], p[2]);
}
