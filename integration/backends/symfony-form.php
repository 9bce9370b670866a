<?php
// Prints a form as Symfony renders it in the theme that is named.
require_once 'Symfony/Component/Form/autoload.php';
require_once 'Symfony/Bridge/Twig/autoload.php';

use Symfony\Bridge\Twig\Extension\{FormExtension, TranslationExtension};
use Symfony\Bridge\Twig\Form\TwigRendererEngine;
use Symfony\Component\Form\Extension\Core\Type;
use Symfony\Component\Form\{FormRenderer, Forms};

$themes = dirname((new ReflectionClass(FormExtension::class))->getFileName(), 2) . '/Resources/views/Form';
$twig = new Twig\Environment(new Twig\Loader\FilesystemLoader($themes));
$renderer = new FormRenderer(new TwigRendererEngine(["$argv[1].html.twig"], $twig));
$twig->addRuntimeLoader(new Twig\RuntimeLoader\FactoryRuntimeLoader([FormRenderer::class => fn () => $renderer]));
$twig->addExtension(new FormExtension());
$twig->addExtension(new TranslationExtension());

$form = Forms::createFormFactory()->createNamedBuilder('order', Type\FormType::class, null, ['action' => '/echo'])
    ->add('name', Type\TextType::class, ['help' => 'As on your card.'])
    ->add('size', Type\ChoiceType::class, ['choices' => ['Small' => 's', 'Large' => 'l'], 'expanded' => true])
    ->add('pickup', Type\TimeType::class, ['placeholder' => ''])
    ->add('terms', Type\CheckboxType::class, ['label' => 'I accept the terms'])
    ->add('send', Type\SubmitType::class)
    ->getForm();

echo $twig->createTemplate('{{ form(form) }}')->render(['form' => $form->createView()]);
