;; The kernel-weighted mean of the sources, for four queries at once: one in each f32 lane.
;; Sources come in fours, interleaved by coordinate. Logarithms are to base 2.
(module
  (import "host" "memory" (memory 0))

  ;; Writes each source's log weight less `rate` times its squared distance, and returns the largest.
  (func (export "terms")
    (param $query i32) (param $queryEnd i32) (param $source i32) (param $weight i32)
    (param $term i32) (param $termsEnd i32) (param $top i32) (param $rate f32)
    (local $at i32) (local $q v128) (local $gap v128) (local $most v128) (local $rates v128)
    (local $a v128) (local $b v128) (local $c v128) (local $d v128)
    (local.set $rates (f32x4.splat (local.get $rate)))
    (local.set $most (v128.const f32x4 -3e38 -3e38 -3e38 -3e38))
    (loop $sources
      (local.set $a (local.tee $b (local.tee $c (local.tee $d (v128.const i32x4 0 0 0 0)))))
      (local.set $at (local.get $query))
      (loop $coordinates
        (local.set $q (v128.load (local.get $at)))
        (local.set $gap (f32x4.sub (local.get $q) (v128.load32_splat (local.get $source))))
        (local.set $a (f32x4.add (local.get $a) (f32x4.mul (local.get $gap) (local.get $gap))))
        (local.set $gap (f32x4.sub (local.get $q) (v128.load32_splat offset=4 (local.get $source))))
        (local.set $b (f32x4.add (local.get $b) (f32x4.mul (local.get $gap) (local.get $gap))))
        (local.set $gap (f32x4.sub (local.get $q) (v128.load32_splat offset=8 (local.get $source))))
        (local.set $c (f32x4.add (local.get $c) (f32x4.mul (local.get $gap) (local.get $gap))))
        (local.set $gap (f32x4.sub (local.get $q) (v128.load32_splat offset=12 (local.get $source))))
        (local.set $d (f32x4.add (local.get $d) (f32x4.mul (local.get $gap) (local.get $gap))))
        (local.set $source (i32.add (local.get $source) (i32.const 16)))
        (br_if $coordinates
          (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $queryEnd))))
      (v128.store (local.get $term) (local.tee $a
        (f32x4.sub (v128.load32_splat (local.get $weight)) (f32x4.mul (local.get $rates) (local.get $a)))))
      (v128.store offset=16 (local.get $term) (local.tee $b
        (f32x4.sub (v128.load32_splat offset=4 (local.get $weight)) (f32x4.mul (local.get $rates) (local.get $b)))))
      (v128.store offset=32 (local.get $term) (local.tee $c
        (f32x4.sub (v128.load32_splat offset=8 (local.get $weight)) (f32x4.mul (local.get $rates) (local.get $c)))))
      (v128.store offset=48 (local.get $term) (local.tee $d
        (f32x4.sub (v128.load32_splat offset=12 (local.get $weight)) (f32x4.mul (local.get $rates) (local.get $d)))))
      (local.set $most (f32x4.pmax (local.get $most)
        (f32x4.pmax (f32x4.pmax (local.get $a) (local.get $b)) (f32x4.pmax (local.get $c) (local.get $d)))))
      (local.set $weight (i32.add (local.get $weight) (i32.const 16)))
      (br_if $sources
        (i32.lt_u (local.tee $term (i32.add (local.get $term) (i32.const 64))) (local.get $termsEnd))))
    (v128.store (local.get $top) (local.get $most)))

  ;; Turns each term into its share of the largest: 2 to a power, by its whole part and a polynomial.
  ;; A share below 2^−32 is zero. The constants come from memory, which is quicker than building them.
  (func (export "shares") (param $term i32) (param $termsEnd i32) (param $top i32) (param $table i32)
    (local $most v128) (local $x v128) (local $kept v128) (local $whole v128) (local $total v128)
    (local.set $most (v128.load (local.get $top)))
    (loop $terms
      (local.set $x (f32x4.sub (v128.load (local.get $term)) (local.get $most)))
      (local.set $kept (f32x4.gt (local.get $x) (v128.load (local.get $table))))
      (if (v128.any_true (local.get $kept))
        (then
          (local.set $x (v128.and (local.get $x) (local.get $kept)))
          (local.set $whole (f32x4.add (local.get $x) (v128.load offset=16 (local.get $table))))
          (local.set $x (f32x4.sub (local.get $x) (f32x4.sub (local.get $whole) (v128.load offset=16 (local.get $table)))))
          (v128.load offset=32 (local.get $table))
          (f32x4.add (f32x4.mul (local.get $x)) (v128.load offset=48 (local.get $table)))
          (f32x4.add (f32x4.mul (local.get $x)) (v128.load offset=64 (local.get $table)))
          (f32x4.add (f32x4.mul (local.get $x)) (v128.load offset=80 (local.get $table)))
          (f32x4.add (f32x4.mul (local.get $x)) (v128.load offset=96 (local.get $table)))
          (f32x4.add (f32x4.mul (local.get $x)) (v128.load offset=112 (local.get $table)))
          (i32x4.add (i32x4.shl (local.get $whole) (i32.const 23)))
          (local.set $kept (v128.and (local.get $kept)))
          (local.set $total (f32x4.add (local.get $total) (local.get $kept)))))
      (v128.store (local.get $term) (local.get $kept))
      (br_if $terms
        (i32.lt_u (local.tee $term (i32.add (local.get $term) (i32.const 16))) (local.get $termsEnd))))
    (v128.store (local.get $top) (local.get $total)))

  ;; Adds every source, times its share, to the moments.
  (func (export "moments")
    (param $moment i32) (param $momentsEnd i32) (param $source i32) (param $term i32) (param $termsEnd i32)
    (local $at i32) (local $a v128) (local $b v128) (local $c v128) (local $d v128)
    (loop $sources
      (if (v128.any_true (v128.or
            (v128.or (local.tee $a (v128.load (local.get $term))) (local.tee $b (v128.load offset=16 (local.get $term))))
            (v128.or (local.tee $c (v128.load offset=32 (local.get $term))) (local.tee $d (v128.load offset=48 (local.get $term))))))
        (then
          (local.set $at (local.get $moment))
          (loop $coordinates
            (v128.store (local.get $at) (f32x4.add (v128.load (local.get $at)) (f32x4.add
              (f32x4.add
                (f32x4.mul (local.get $a) (v128.load32_splat (local.get $source)))
                (f32x4.mul (local.get $b) (v128.load32_splat offset=4 (local.get $source))))
              (f32x4.add
                (f32x4.mul (local.get $c) (v128.load32_splat offset=8 (local.get $source)))
                (f32x4.mul (local.get $d) (v128.load32_splat offset=12 (local.get $source)))))))
            (local.set $source (i32.add (local.get $source) (i32.const 16)))
            (br_if $coordinates
              (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $momentsEnd)))))
        (else
          (local.set $source (i32.add (local.get $source) (i32.sub (local.get $momentsEnd) (local.get $moment))))))
      (br_if $sources
        (i32.lt_u (local.tee $term (i32.add (local.get $term) (i32.const 64))) (local.get $termsEnd))))))
